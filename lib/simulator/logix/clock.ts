import type { SystemTime } from '../../ocx/records';
import { requireParameter } from '../refusal';

export const MINUTE = 60_000;

/** A clock that runs beside the real one. Setting it moves only its offset. */
export class Clock {
  /** Milliseconds ahead of the real clock. */
  offset = 0;

  now(): number {
    return Date.now() + this.offset;
  }

  set(utc: number): void {
    this.offset = utc - Date.now();
  }
}

/** A controller's Wall Clock Time object. As in Logix, daylight saving is a switch and follows no calendar. */
export class ControllerClock extends Clock {
  /** Minutes east of UTC. */
  zoneMinutes = 0;
  dstMinutes = 60;
  dst = false;

  /** Local time less UTC, in milliseconds. */
  get localShift(): number {
    return (this.zoneMinutes + (this.dst ? this.dstMinutes : 0)) * MINUTE;
  }

  get zoneName(): string {
    const distance = new Date(Math.abs(this.zoneMinutes) * MINUTE).toISOString().slice(11, 16);
    return `GMT${this.zoneMinutes < 0 ? '-' : '+'}${distance}`;
  }
}

export function toSystemTime(milliseconds: number): SystemTime {
  const date = new Date(milliseconds);
  return {
    year: date.getUTCFullYear(),
    month: date.getUTCMonth() + 1,
    dayOfWeek: date.getUTCDay(),
    day: date.getUTCDate(),
    hour: date.getUTCHours(),
    minute: date.getUTCMinutes(),
    second: date.getUTCSeconds(),
    milliseconds: date.getUTCMilliseconds(),
  };
}

/** Refuses an impossible date, which `Date.UTC` would roll over into the next month. */
export function fromSystemTime(time: SystemTime): number {
  const { year, month, day, hour, minute, second, milliseconds } = time;
  const result = Date.UTC(year, month - 1, day, hour, minute, second, milliseconds);
  const back = toSystemTime(result);
  const fields = Object.keys(back) as (keyof SystemTime)[];
  requireParameter(fields.every((field) => field === 'dayOfWeek' || back[field] === time[field]));
  return result;
}
