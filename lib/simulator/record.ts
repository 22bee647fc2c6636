import type { OcxFunction } from '../ocx/api';

/** A write that reached a controller's or a processor's memory. */
export interface RecordedWrite {
  function: OcxFunction;
  path: string;
  /** The tag name or data-table address, as the caller gave it. */
  target: string;
  /** The first 256 bytes of `size`. */
  data: Buffer;
  size: number;
  /** For a masked write, the bits that it changed. */
  mask?: Buffer;
}

export interface RecordedActivity {
  calls: Partial<Record<OcxFunction, number>>;
  /** Tag accesses, whether they succeeded or not. */
  accesses: number;
  /** Oldest first. */
  writes: RecordedWrite[];
  /** How many older writes no longer fit in the log. */
  droppedWrites: number;
}

export const LOGGED_WRITES = 10_000;
const LOGGED_BYTES = 256;

/** A copy with memory of its own: a pooled Buffer would keep, and clone, the whole pool. */
export function copyOf(bytes: Uint8Array): Buffer {
  const copy = Buffer.alloc(bytes.length);
  copy.set(bytes);
  return copy;
}

/** What the application has asked of the library, in bounded memory. */
export class Recorder {
  private calls: RecordedActivity['calls'] = {};
  private accesses = 0;
  private ring: RecordedWrite[] = [];
  private written = 0;

  countCall(name: OcxFunction): void {
    this.calls[name] = (this.calls[name] ?? 0) + 1;
  }

  countAccess(): void {
    this.accesses++;
  }

  logWrite({ data, mask, ...where }: Omit<RecordedWrite, 'size'>): void {
    this.ring[this.written++ % LOGGED_WRITES] = {
      ...where,
      data: copyOf(data.subarray(0, LOGGED_BYTES)),
      size: data.length,
      ...(mask && { mask: copyOf(mask) }),
    };
  }

  read(): RecordedActivity {
    const oldest = this.written % LOGGED_WRITES;
    return {
      calls: { ...this.calls },
      accesses: this.accesses,
      writes: [...this.ring.slice(oldest), ...this.ring.slice(0, oldest)],
      droppedWrites: this.written - this.ring.length,
    };
  }

  clear(): void {
    this.calls = {};
    this.accesses = 0;
    this.ring = [];
    this.written = 0;
  }
}
