const MINUTE = 60_000;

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
