export type Family = 'plc5' | 'slc';

/** Words in an element, for every file type that either family has. */
export const ELEMENT_WORDS = {
  ...{ O: 1, I: 1, S: 1, B: 1, N: 1, A: 1, D: 1, F: 2 },
  ...{ T: 3, C: 3, R: 3, SC: 3, BT: 6, MG: 56, PD: 82 },
  // Kept in the 88-byte form that the library hands over.
  ST: 44,
} as const;

export type FileType = keyof typeof ELEMENT_WORDS;

/** The named words of an element, from word 1 on. */
export const NAMED_WORDS: Partial<Record<FileType, readonly string[]>> = {
  T: ['PRE', 'ACC'],
  C: ['PRE', 'ACC'],
  R: ['LEN', 'POS'],
  SC: ['PRE', 'TIM'],
};

export const DEFAULT_FILES: Partial<Record<FileType, number>> = { O: 0, I: 1, S: 2 };

export const SLC_SLOT_WORDS = 4;

export interface DataFile {
  readonly type: FileType;
  readonly data: Buffer;
}

/** Where an address leads. */
export interface WordAddress {
  readonly type: FileType;
  readonly file: number;
  /** From the start of the file. */
  readonly word: number;
}

export function isStructured(type: FileType): boolean {
  return ELEMENT_WORDS[type] > 2 && type !== 'ST';
}

/** The bytes of what NumElements counts: a float, a string, or else a word. */
export function unitSize(type: FileType): number {
  return isStructured(type) ? 2 : 2 * ELEMENT_WORDS[type];
}

/** What one unit takes in a packet. */
export function packetWords(type: FileType): number {
  return type === 'ST' ? 42 : unitSize(type) / 2;
}
