import {
  DEFAULT_FILES,
  ELEMENT_WORDS,
  type Family,
  type FileType,
  isStructured,
  NAMED_WORDS,
  SLC_SLOT_WORDS,
  type WordAddress,
} from './files';

const ADDRESS = /^([A-Z]{1,2})(\d{1,3})?:(\d{1,3})(?:\.(\d{1,3}|[A-Z]{3}))?$/;
const LAST_NUMBER = { plc5: 999, slc: 255 };
const LAST_PLC5_IO_WORD = 0o277;

function ioWord(family: Family, element: string, part: string | undefined): number | undefined {
  if (family === 'plc5') {
    const word = /^[0-7]+$/.test(element) && part === undefined ? parseInt(element, 8) : Infinity;
    return word <= LAST_PLC5_IO_WORD ? word : undefined;
  }
  const word = Number(part ?? 0);
  if (Number.isNaN(word)) return undefined;
  // A word that the slot lacks is well formed, and it is the processor that refuses it.
  return word < SLC_SLOT_WORDS ? Number(element) * SLC_SLOT_WORDS + word : Infinity;
}

function elementWord(type: FileType, element: number, part: string | undefined): number | undefined {
  const first = element * ELEMENT_WORDS[type];
  if (part === undefined) return first;
  const named = NAMED_WORDS[type]?.indexOf(part) ?? -1;
  const word = named < 0 ? Number(part) : named + 1;
  return isStructured(type) && word < ELEMENT_WORDS[type] ? first + word : undefined;
}

/** Takes one word's address, such as `N7:5`, `T4:4.ACC`, `BT12:0.3`, `O:051` or `I:1.0`. Bits and counts are not part of it. */
export function parseWordAddress(family: Family, address: string): WordAddress | undefined {
  const [, letters = '', fileText, element = '', part] = ADDRESS.exec(address.toUpperCase()) ?? [];
  if (!Object.hasOwn(ELEMENT_WORDS, letters)) return undefined;
  const type = letters as FileType;
  const file = fileText === undefined ? DEFAULT_FILES[type] : Number(fileText);
  if (file === undefined || Math.max(file, Number(element)) > LAST_NUMBER[family]) return undefined;
  const word = type === 'O' || type === 'I' ? ioWord(family, element, part) : elementWord(type, Number(element), part);
  return word === undefined ? undefined : { type, file, word };
}
