import type { Controller } from '../logix/controller';
import type { Processor } from '../tables/processor';
import type { Cancel, Timers } from '../timers';
import { scanDataFiles } from './data-files';
import { Handshakes } from './handshakes';
import { Line, SCAN_PERIOD } from './line';
import { Memory } from './memory';
import { isDemoPlant } from './project';

/** Handshakes do not wait for the next scan of the line: they answer a write this many milliseconds later. */
const REACTION_TIME = 1;

/** Runs the logic of the demo chassis. */
export class Plant {
  private readonly line = new Line();
  private readonly handshakes = new Handshakes();
  private stopScanning: Cancel | undefined;
  private cancelRecord: Cancel | undefined;
  private reacting = false;

  constructor(
    private readonly controller: Controller,
    private readonly processors: readonly Processor[],
    private readonly timers: Timers,
  ) {
    controller.onChange = () => this.react();
  }

  get moving(): boolean {
    return this.stopScanning !== undefined;
  }

  set moving(moving: boolean) {
    this.stopScanning?.();
    this.cancelRecord?.();
    this.stopScanning = moving ? this.timers.every(SCAN_PERIOD, () => this.scan()) : undefined;
  }

  scan(): void {
    this.processors.forEach(scanDataFiles);
    const memory = this.memory();
    if (memory) this.line.scan(memory);
    this.shakeHands();
  }

  private memory(): Memory | undefined {
    const { running, program } = this.controller;
    return running && isDemoPlant(program.project) ? new Memory(program) : undefined;
  }

  private shakeHands(): void {
    const memory = this.memory();
    const due = memory && this.handshakes.scan(memory);
    this.cancelRecord?.();
    if (this.moving && due !== undefined && due < SCAN_PERIOD) {
      this.cancelRecord = this.timers.after(Math.ceil(due), () => this.shakeHands());
    }
  }

  private react(): void {
    if (!this.moving || this.reacting) return;
    this.reacting = true;
    this.timers.after(REACTION_TIME, () => {
      this.reacting = false;
      if (this.moving) this.shakeHands();
    });
  }
}
