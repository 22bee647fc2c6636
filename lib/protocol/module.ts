import type { IdObject } from '../ocx/records';
import type { Identity } from './devices';
import { defineCall } from './endpoints';

export const MODULE_OPERATIONS = [
  'identity',
  'version',
  'status',
  'status-word',
  'set-identity',
  'set-status',
  'set-status-word',
  'crc',
  'statistics',
] as const;

/** In the order of the library's `OCX_MODULE_STATUS_` values. */
export const MODULE_STATUSES = ['ok', 'faulted', 'flashing'] as const;
export type ModuleStatus = (typeof MODULE_STATUSES)[number];

export type IdentityChange = Partial<Omit<IdObject, 'serialNo' | 'slot'>>;

export interface MaskedWord {
  word: number;
  mask: number;
}

export type Versions = Record<'api' | 'engine' | 'driver', { series: number; revision: number }>;

export interface Counters {
  /** Library calls. */
  calls: number;
  /** Tag accesses within those calls. */
  accesses: number;
  /** Calls that failed. */
  errors: number;
  /** Polls that were left out because the last one, or the flow, had not finished. */
  overruns: number;
}

export interface Statistics extends Counters {
  /** Requests that wait for their route. */
  queueDepth: number;
}

export const getIdentity = defineCall<void, Identity>('module.identity');
export const setIdentity = defineCall<IdentityChange, void>('module.set-identity');
export const getVersions = defineCall<void, Versions>('module.version');
export const getModuleStatus = defineCall<void, ModuleStatus | 'unknown'>('module.status');
export const setModuleStatus = defineCall<ModuleStatus, void>('module.set-status');
export const getStatusWord = defineCall<void, number>('module.status-word');
export const setStatusWord = defineCall<MaskedWord, void>('module.set-status-word');
export const calculateCrc = defineCall<Buffer, number>('module.crc');
export const getStatistics = defineCall<void, Statistics>('module.statistics');
