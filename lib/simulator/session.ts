import type { FatalFaultHandler, ResetRequestHandler } from '../ocx/callbacks';
import type { Catalogue } from './logix/catalogue';

export interface TagDatabase {
  readonly path: string;
  readonly timeout: number;
  options: number;
  /** Absent until it is built. */
  catalogue?: Catalogue;
}

/** What lives from Open to Close. */
export class Session {
  readonly databases = new Map<number, TagDatabase>();
  connectionSize: number | undefined;
  onFatalFault: FatalFaultHandler | undefined;
  onResetRequest: ResetRequestHandler | undefined;

  /** `panel` is OpenNB. */
  constructor(readonly access: 'host' | 'panel') {}
}
