// A field is one saved property: its default, its check and its row in the dialog.
import { choiceProperty, flagProperty, type NumberRange, numberProperty } from '../../../lib/properties';
import type { Dialog } from './dialog';

export type Saved = Record<string, unknown>;

export interface Field {
  readonly name: string;
  readonly kind: 'text' | 'number' | 'choice' | 'flag' | 'lines' | 'config' | 'list' | 'hidden';
  /** Where the catalogue has its `label`, and any `hint`, `unit` and `choices`. */
  readonly text: string;
  readonly value: unknown;
  readonly icon?: string;
  readonly choices?: readonly string[];
  readonly configType?: string;
  readonly required?: boolean;
  /** The runtime's own check, so that the dialog and a deploy never disagree. It throws for a bad value. */
  readonly check?: (value: unknown, node: Saved) => unknown;
  /** While this is false the row is hidden, and the property may hold anything. */
  readonly when?: (node: Saved) => boolean;
  /** Adds a widget to the row. */
  readonly prepare?: (dialog: Dialog) => void;
}

/** A property's name is the last part of its place in the catalogue, such as `led.operation`. */
function field(kind: Field['kind'], text: string, icon: string, value: unknown): Field {
  return { kind, name: text.slice(text.lastIndexOf('.') + 1), text, icon, value };
}

export function textField(text: string, icon: string, more?: Partial<Field>): Field {
  return { ...field('text', text, icon, ''), ...more };
}

export function numberField(
  text: string,
  icon: string,
  range: NumberRange & { fallback: number },
  more?: Partial<Field>,
): Field {
  const made = field('number', text, icon, range.fallback);
  return { ...made, check: (value) => numberProperty(made.name, value, range.fallback, range), ...more };
}

export function choiceField(
  text: string,
  icon: string,
  choices: readonly [string, ...string[]],
  more?: Partial<Field>,
): Field {
  const made = field('choice', text, icon, choices[0]);
  return { ...made, choices, check: (value) => choiceProperty(made.name, value, choices), ...more };
}

export function flagField(text: string, more?: Partial<Field>): Field {
  const made = field('flag', text, '', false);
  return { ...made, check: (value) => flagProperty(made.name, value), ...more };
}

export function configField(text: string, icon: string, configType: string, more?: Partial<Field>): Field {
  return { ...field('config', text, icon, ''), configType, required: true, ...more };
}

export const NAME = textField('shared.name', 'tag');
export const BACKPLANE = configField('shared.backplane', 'microchip', 'clx-backplane');
