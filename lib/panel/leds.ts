import { type Color, COLORS, type Led } from '../protocol/panel';
import { isRecord, refuseValue } from '../values/value';

export const LED_NUMBERS: Record<Led, number> = { ok: 0, usr1: 1, usr2: 2, usr3: 3 };

const DEFAULT_BLINK = 500;
const BLINKS = { least: 50, most: 60_000 };

export interface LedState {
  color: Color;
  /** The milliseconds of each half of a blink; 0 for a steady light. */
  blink: number;
}

function parseColor(value: unknown): Color {
  if (typeof value === 'boolean') return value ? 'green' : 'off';
  const name = typeof value === 'string' ? value.trim().toLowerCase() : undefined;
  return COLORS.find((color) => color === name) ?? refuseValue(value, `is not a colour: use ${COLORS.join(', ')}`);
}

function parseBlink(value: unknown): number {
  if (value === undefined || value === false || value === 0) return 0;
  if (value === true) return DEFAULT_BLINK;
  if (typeof value === 'number' && value >= BLINKS.least && value <= BLINKS.most) return value;
  return refuseValue(value, `is not a blink: use true, false, or ${BLINKS.least} to ${BLINKS.most} ms`);
}

export function parseLedState(payload: unknown): LedState {
  if (!isRecord(payload)) return { color: parseColor(payload), blink: 0 };
  const { color, blink, ...others } = payload;
  const [stray] = Object.keys(others);
  if (stray !== undefined) refuseValue(stray, 'is not known here: use color and blink');
  return { color: parseColor(color), blink: parseBlink(blink) };
}
