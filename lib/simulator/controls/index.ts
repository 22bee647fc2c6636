import type { OcxFunction } from '../../ocx/api';
import type { Caller } from '../api/caller';
import { type ControllerControls, controllerControls } from './controller';
import { type MemoryControls, memoryControls } from './memory';
import { type ModuleControls, moduleControls } from './module';
import { type OriginatorControls, originatorControls } from './originator';

/**
 * Plays everything outside the application. Each control takes at most one object and gives plain data, so it can
 * cross a process boundary; only `sendMessage` is asynchronous. A bad request throws a `ClxError` and changes nothing.
 */
export type SimulatorControls = MemoryControls & ControllerControls & OriginatorControls & ModuleControls;

export function createControls(application: Caller, functions: readonly OcxFunction[]): SimulatorControls {
  const { world } = application;
  return {
    ...memoryControls(world),
    ...controllerControls(world),
    ...originatorControls(world),
    ...moduleControls(application, functions),
  };
}
