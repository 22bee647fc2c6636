import { ClxError } from '../errors';
import type { Omission } from '../project/model';
import type { SimulatorControls } from '../simulator/controls';
import type { Int64Form } from '../values/value';
import { type Call, defineCall } from './endpoints';
import type { PointWrite, Readings } from './points';
import type { Device } from './settings';

export type ControlName = keyof SimulatorControls;

export interface ProjectSummary {
  controllerName: string;
  processorType: string;
  tags: number;
  omissions: readonly Omission[];
}

export function notSimulatedError(): ClxError {
  return new ClxError(
    'CLX_NOT_SIMULATED',
    'This works only with the simulator, and the connection is to a real module',
  );
}

/** Each of the simulator's controls is a call of its own. */
export function simulatorControl<Name extends ControlName>(
  name: Name,
): Call<Parameters<SimulatorControls[Name]>[0], Awaited<ReturnType<SimulatorControls[Name]>>> {
  return defineCall(`simulator.${name}`);
}

/** As the plant's own logic would: past External Access, `readOnly` and outages. */
export const setPlantValues = defineCall<Device & { writes: PointWrite[] }, void>('plant.set');
export const getPlantValues = defineCall<Device & { addresses: string[]; int64: Int64Form }, Readings>('plant.get');

export const downloadProject = defineCall<{ path: string; file: string }, ProjectSummary>('plant.download');
/** The project that the simulator started with. */
export const describeProject = defineCall<void, ProjectSummary>('plant.describe');
