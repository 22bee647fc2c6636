import { performance } from 'node:perf_hooks';

export type Cancel = () => void;

/** Node's timers fire up to this many milliseconds late on an idle machine. */
const TIMER_GRAIN = 1;

/** Owns every timer of one simulator, so that all of them can be ended at once. */
export class Timers {
  private readonly endings = new Set<() => void>();
  private disposed = false;

  after(milliseconds: number, action: () => void): Cancel {
    const timer = setTimeout(() => {
      cancel();
      action();
    }, milliseconds);
    const cancel = this.own(() => clearTimeout(timer));
    return cancel;
  }

  /** Repeating work is the background of a simulation; it does not keep the process alive. */
  every(milliseconds: number, action: () => void): Cancel {
    const timer = setInterval(action, milliseconds).unref();
    return this.own(() => clearInterval(timer));
  }

  /** Resolves early when the simulator is disposed of, so that no call is left pending. */
  delay(milliseconds: number): Promise<void> {
    return new Promise((resolve) => {
      const timer = setTimeout(() => end(), milliseconds);
      const end = this.own(() => {
        clearTimeout(timer);
        resolve();
      });
    });
  }

  /** A delay that is right to a fraction of a millisecond: its end is spent in turns of the event loop. */
  async exactDelay(milliseconds: number): Promise<void> {
    const end = performance.now() + milliseconds;
    if (milliseconds >= 2 * TIMER_GRAIN) await this.delay(Math.floor(milliseconds) - TIMER_GRAIN);
    while (!this.disposed && performance.now() < end) await nextTurn();
  }

  dispose(): void {
    this.disposed = true;
    for (const end of this.endings) end();
  }

  private own(stop: () => void): Cancel {
    const end = (): void => {
      this.endings.delete(end);
      stop();
    };
    if (this.disposed) end();
    else this.endings.add(end);
    return end;
  }
}

/** Lets timers and I/O run, which a chain of resolved promises never would. */
export function nextTurn(): Promise<void> {
  return new Promise((resolve) => setImmediate(resolve));
}
