import type { OcxFunction } from '../ocx/api';
import { refuse } from './refusal';

export interface Failure {
  /** The return code to give; without one the call hangs. */
  returnCode?: number;
  /** How many calls pass unharmed first. */
  skip: number;
  /** How many calls it strikes. */
  times: number;
  /** The call does its work first, as when only the answer is lost. */
  afterEffect: boolean;
}

/** Failures that the controls have ordered for coming calls. */
export class Failures {
  private readonly ordered = new Map<OcxFunction, Failure>();
  private hung: (() => void)[] = [];

  order(name: OcxFunction, failure: Failure): void {
    this.ordered.set(name, failure);
  }

  /** Forgets every order, and lets hung calls go on. */
  clear(): void {
    this.ordered.clear();
    for (const release of this.hung.splice(0)) release();
  }

  /** The failure that is due for this call, if any. */
  take(name: OcxFunction): Failure | undefined {
    const failure = this.ordered.get(name);
    if (!failure || failure.skip-- > 0) return undefined;
    if (--failure.times === 0) this.ordered.delete(name);
    return failure;
  }

  async strike({ returnCode }: Failure): Promise<void> {
    if (returnCode !== undefined) refuse(returnCode);
    await new Promise<void>((release) => this.hung.push(release));
  }
}
