import { defineCall } from './endpoints';

/** In the order that flows list them; the first is the default. */
export const LEDS = ['usr1', 'usr2', 'usr3', 'ok'] as const;
export type Led = (typeof LEDS)[number];

/** In the order of the library's `OCX_LED_STATE_` values. */
export const COLORS = ['off', 'green', 'red', 'yellow'] as const;
export type Color = (typeof COLORS)[number];

export const PANEL_OPERATIONS = ['set', 'get'] as const;

export interface Switches {
  value: number;
  /** The most significant first. */
  digits: number[];
}

export interface Panel {
  display: string;
  leds: Record<Led, Color | 'unknown'>;
  /** Absent where the module cannot read them. */
  switches?: Switches;
}

export const setDisplay = defineCall<string, void>('panel.set-display');
export const getDisplay = defineCall<void, string>('panel.get-display');
export const setLed = defineCall<{ led: Led; color: Color }, void>('panel.set-led');
export const getLed = defineCall<Led, Color | 'unknown'>('panel.get-led');
export const getSwitches = defineCall<void, Switches>('panel.get-switches');
export const getPanel = defineCall<void, Panel>('panel.get');
