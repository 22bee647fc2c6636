import { performance } from 'node:perf_hooks';
import type { Memory } from './memory';

export interface ProductionRecord {
  Batch: number;
  Product: string;
  Good: number;
  Rejects: number;
  Weight: number;
}

const PRODUCTS = ['Apple 330 ml', 'Orange 500 ml', 'Lemon 1 l'];

/** The record that goes with a sequence number. Its weight is exact in a REAL. */
export function productionRecord(sequence: number): ProductionRecord {
  const turn = sequence >>> 0;
  const good = 480 + ((turn * 7) % 21);
  return {
    Batch: sequence,
    Product: PRODUCTS[turn % PRODUCTS.length] ?? '',
    Good: good,
    Rejects: (turn * 3) % 7,
    Weight: good / 2 + (turn % 4) / 4,
  };
}

/** The controller's side of the production and recipe handshakes. */
export class Handshakes {
  private lastRecordAt = performance.now();

  /** Gives the milliseconds until the next record is due, or nothing while the controller waits for the flow. */
  scan(memory: Memory): number | undefined {
    if (memory.flag('RecipeReady')) {
      memory.setBytes('ActiveRecipe', memory.bytes('Recipe'));
      memory.setFlag('RecipeReady', false);
    }

    const sequence = memory.number('RecordSequence');
    if (sequence !== memory.number('RecordAck')) return undefined;
    const remaining = this.lastRecordAt + memory.number('RecordInterval') - performance.now();
    if (remaining > 0) return remaining;

    const next = (sequence + 1) | 0;
    const { Product, ...numbers } = productionRecord(next);
    memory.setText('Record.Product', Product);
    for (const [member, value] of Object.entries(numbers)) memory.setNumber(`Record.${member}`, value);
    memory.setNumber('RecordSequence', next);
    this.lastRecordAt = performance.now();
    return undefined;
  }
}
