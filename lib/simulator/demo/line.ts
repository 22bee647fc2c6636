import type { Memory } from './memory';

export const SCAN_PERIOD = 100;

const MOTORS = 50;
const CYCLE_TIME = 5000;
const SCANS_AN_HOUR = 3_600_000 / SCAN_PERIOD;
const SCANS_A_MINUTE = 60_000 / SCAN_PERIOD;
const TOP_SPEED = 100_000;
const TANK = { low: 30, high: 85, inflow: 0.35, usePerPart: 0.5 };
const AMBIENT = 21.5;

function approach(value: number, target: number, share: number): number {
  return Number.isFinite(value) ? value + (target - value) * share : target;
}

function rounded(value: number): number {
  return Math.round(value * 100) / 100;
}

/** A filling line: its speed is in parts a minute, and each part draws on a tank that refills itself. */
export class Line {
  private scans = 0;
  private speed = 0;
  private partInProgress = 0;
  private refilling = false;

  scan(memory: Memory): void {
    this.scans++;
    const running = memory.flag('LineEnable');
    const setpoint = Math.min(Math.max(memory.number('SpeedSetpoint') || 0, 0), TOP_SPEED);
    this.speed = approach(this.speed, running ? setpoint : 0, 0.3);
    memory.setFlag('LineRunning', running);
    memory.setNumber('LineSpeed', rounded(this.speed * (1 + 0.005 * this.wave(1.7) + 0.002 * this.wave(0.43))));
    memory.setNumber('Heartbeat', memory.number('Heartbeat') + 1);

    const parts = this.speed / SCANS_A_MINUTE;
    this.partInProgress += parts;
    memory.setNumber('PartCount', memory.number('PartCount') + Math.floor(this.partInProgress));
    this.partInProgress %= 1;

    this.scanProcess(memory, parts);
    this.scanCycleTimer(memory, running);
    for (let motor = 0; motor < MOTORS; motor++) this.scanMotor(memory, motor, running);
  }

  private scanProcess(memory: Memory, parts: number): void {
    const before = memory.number('TankLevel') || 0;
    if (before <= TANK.low || before >= TANK.high) this.refilling = before <= TANK.low;
    const level = Math.min(Math.max(before + (this.refilling ? TANK.inflow : 0) - parts * TANK.usePerPart, 0), 100);
    const warmth = AMBIENT + this.speed / 40 + 1.5 * this.wave(45);
    const temperature = approach(memory.number('Temperature'), warmth, 0.02);
    memory.setNumber('TankLevel', rounded(level));
    memory.setNumber('Temperature', Math.round(temperature * 1000) / 1000);
    memory.setNumber('Local:2:I.Ch0.Data', rounded(level));
    memory.setNumber('Local:2:I.Ch1.Data', rounded(temperature));
  }

  /** A TON that resets itself. */
  private scanCycleTimer(memory: Memory, running: boolean): void {
    const preset = memory.number('CycleTimer.PRE') || CYCLE_TIME;
    const restart = !running || memory.flag('CycleTimer.DN');
    const elapsed = restart ? 0 : Math.min(memory.number('CycleTimer.ACC') + SCAN_PERIOD, preset);
    memory.setNumber('CycleTimer.PRE', preset);
    memory.setNumber('CycleTimer.ACC', elapsed);
    memory.setFlag('CycleTimer.EN', running);
    memory.setFlag('CycleTimer.TT', running && elapsed < preset);
    memory.setFlag('CycleTimer.DN', running && elapsed >= preset);
  }

  /** A motor stops while its Faulted bit is set, which the plant itself never does. */
  private scanMotor(memory: Memory, index: number, lineRunning: boolean): void {
    const motor = `Motors[${index}]`;
    const faulted = memory.flag(`${motor}.Faulted`);
    const running = lineRunning && !faulted;
    const count = (member: string): void => memory.setNumber(member, memory.number(member) + 1);
    if (running && !memory.flag(`${motor}.Running`)) count(`${motor}.Starts`);
    if (running && this.scans % SCANS_AN_HOUR === 0) count(`${motor}.Hours`);

    const speed = running ? this.speed * (12 + index / 20) * (1 + 0.003 * this.wave(2.3, index)) : 0;
    memory.setNumber(`${motor}.Speed`, rounded(speed));
    memory.setNumber(`${motor}.Current`, running ? rounded(1.5 + speed / 400 + 0.2 * this.wave(3.1, index)) : 0);
    memory.setNumber(`${motor}.State`, faulted ? 2 : Number(running));
    memory.setFlag(`${motor}.Running`, running);
  }

  private wave(periodSeconds: number, phase = 0): number {
    return Math.sin((2 * Math.PI * this.scans * SCAN_PERIOD) / (1000 * periodSeconds) + phase);
  }
}
