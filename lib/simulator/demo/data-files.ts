import { type FileType, SLC_SLOT_WORDS } from '../tables/files';
import { Processor } from '../tables/processor';

const FULL_PACKET = 115;
export const SMALL_PACKET = 41;
const SLC_SLOTS = 7;
const MOVING_WORDS = 10;
const TIMER = { enabled: 0x8000, timing: 0x4000, done: 0x2000, preset: 1000, ticksAScan: 10 };

function addCountingFile(processor: Processor, number: number, words: number): void {
  const data = processor.addFile('N', number, words);
  for (let word = 0; word < words; word++) data.writeInt16LE(word, 2 * word);
}

function addFiles(processor: Processor, files: [type: FileType, number: number, elements: number][]): void {
  for (const file of files) processor.addFile(...file);
}

function addCommonFiles(processor: Processor, ioWords: number): void {
  addFiles(processor, [
    ['O', 0, ioWords],
    ['I', 1, ioWords],
    ['S', 2, 128],
    ['B', 3, 64],
    ['T', 4, 40],
    ['C', 5, 40],
    ['R', 6, 40],
    ['A', 10, 64],
    ['N', 21, MOVING_WORDS],
  ]);
  addCountingFile(processor, 7, 256);
  const floats = processor.addFile('F', 8, 128);
  for (let element = 0; element < 128; element++) floats.writeFloatLE(element + 0.5, 4 * element);
  const strings = processor.addFile('ST', 9, 10);
  strings.writeInt32LE(strings.write('MIXER 1', 4, 'latin1'));
}

export function createPlc5(): Processor {
  const processor = new Processor('plc5', FULL_PACKET);
  addCommonFiles(processor, 0o300);
  addFiles(processor, [
    ['D', 11, 32],
    ['BT', 12, 4],
    ['MG', 13, 2],
    ['PD', 14, 2],
    ['SC', 15, 8],
  ]);
  addCountingFile(processor, 20, 1000);
  return processor;
}

export function createSlc(packetWords = FULL_PACKET): Processor {
  const processor = new Processor('slc', packetWords);
  addCommonFiles(processor, SLC_SLOTS * SLC_SLOT_WORDS);
  for (const number of [11, 12, 13, 14]) addCountingFile(processor, number, 256);
  return processor;
}

/** N21:i counts up by i + 1, and T4:0 is a timer in hundredths of a second that resets itself. */
export function scanDataFiles(processor: Processor): void {
  const counters = processor.memory({ type: 'N', file: 21, word: 0 }, 2 * MOVING_WORDS);
  for (let word = 0; word < MOVING_WORDS; word++) {
    counters.writeInt16LE((counters.readInt16LE(2 * word) + word + 1) & 0x7fff, 2 * word);
  }

  const timer = processor.memory({ type: 'T', file: 4, word: 0 }, 6);
  const preset = timer.readInt16LE(2) || TIMER.preset;
  const elapsed = timer.readUInt16LE(0) & TIMER.done ? 0 : Math.min(timer.readInt16LE(4) + TIMER.ticksAScan, preset);
  timer.writeUInt16LE(TIMER.enabled | (elapsed < preset ? TIMER.timing : TIMER.done), 0);
  timer.writeInt16LE(preset, 2);
  timer.writeInt16LE(elapsed, 4);
}
