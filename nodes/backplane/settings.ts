import { resolve } from 'node:path';
import { choiceProperty, flagProperty, isEmpty, numberProperty, textProperty } from '../../lib/properties';
import type { HostSettings } from '../../lib/protocol/settings';
import { normaliseRoute } from '../../lib/route';
import type { Int64Form } from '../../lib/values/value';

export interface BackplaneSettings {
  host: HostSettings;
  path: string;
  timeout: number;
  readOnly: boolean;
  allowIoWrites: boolean;
  int64: Int64Form;
}

const DEFAULT_PATH = 'p:1,s:0';
const DEFAULT_TIMEOUT = 2500;
/** The library takes a 16-bit number of milliseconds. */
const TIMEOUTS = { least: 1, most: 65_535 };

/** Settings of the other backend are dropped, so they cannot cause a conflict. A relative project is in `userDir`. */
export function parseBackplaneSettings(saved: Record<string, unknown>, userDir: string): BackplaneSettings {
  const backend = choiceProperty('backend', saved.backend, ['module', 'simulator']);
  const simulated = backend === 'simulator';
  const project = simulated ? textProperty('project', saved.project) : '';
  return {
    host: {
      backend,
      access: choiceProperty('access', saved.access, ['host', 'panel']),
      connectionSize: choiceProperty('connectionSize', saved.connectionSize, ['large', 'medium', 'small']),
      resetPolicy: choiceProperty('resetPolicy', saved.resetPolicy, ['refuse', 'allow']),
      library: simulated ? '' : textProperty('library', saved.library),
      hostNode: simulated ? '' : textProperty('hostNode', saved.hostNode),
      project: project && resolve(userDir, project),
      callCosts: simulated && flagProperty('callCosts', saved.callCosts),
    },
    path: isEmpty(saved.path) ? DEFAULT_PATH : normaliseRoute(saved.path),
    timeout: numberProperty('timeout', saved.timeout, DEFAULT_TIMEOUT, TIMEOUTS),
    readOnly: flagProperty('readOnly', saved.readOnly),
    allowIoWrites: flagProperty('allowIoWrites', saved.allowIoWrites),
    int64: choiceProperty('int64', saved.int64, ['auto', 'string', 'bigint']),
  };
}
