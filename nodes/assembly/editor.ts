import type { EditorNodeProperties, EditorRED } from 'node-red';
import {
  ASSEMBLY_NUMBERS,
  assemblyFields,
  type AssemblyNumber,
  assemblyNumber,
  type Direction,
} from '../../lib/assembly/settings';
import { studioValues } from '../../lib/assembly/studio';
import { FieldList } from './editor/field-list';
import { problemOf, type Saved, showDefault, text, validator } from './editor/form';

declare const RED: EditorRED;

type Properties = EditorNodeProperties &
  Record<AssemblyNumber, number> &
  Record<`${Direction}Fields`, Saved[]> & { backplane: string };

const DIRECTIONS = ['toController', 'fromController'] as const;
const NUMBERS = Object.keys(ASSEMBLY_NUMBERS) as AssemblyNumber[];
const inputOf = (name: string): string => `#node-config-input-${name}`;

/** The dialog, while it is open. */
let dialog: { id: unknown; lists: Map<Direction, FieldList> } | undefined;

function typedNumbers(): Saved {
  return Object.fromEntries(NUMBERS.map((name) => [name, $(inputOf(name)).val()]));
}

/** Undefined while the input holds something else. */
function typedNumber(name: AssemblyNumber): number | undefined {
  const typed = typedNumbers();
  return problemOf(() => assemblyNumber(name, typed)) ? undefined : assemblyNumber(name, typed);
}

function numberDefault(name: AssemblyNumber): { value: number; validate: (value: string) => boolean } {
  const check = (value: unknown, node: Saved): number =>
    assemblyNumber(name, { ...(dialog && dialog.id === node.id ? typedNumbers() : node), [name]: value });
  return { value: ASSEMBLY_NUMBERS[name].fallback, validate: validator(check) };
}

function fieldsDefault(direction: Direction): { value: Saved[]; validate: (value: string) => boolean } {
  return { value: [], validate: validator((_value, node) => assemblyFields(direction, node)) };
}

function showStudioValues(): void {
  const [toControllerSize, fromControllerSize] = DIRECTIONS.map((direction) => typedNumber(`${direction}Size`));
  const known = toControllerSize !== undefined && fromControllerSize !== undefined;
  const values: Record<string, string | number | undefined> = {
    ...(known ? studioValues({ toControllerSize, fromControllerSize }) : {}),
    ...Object.fromEntries(NUMBERS.map((name) => [name, typedNumber(name)])),
  };
  for (const cell of $('.clx-studio [data-value]')) $(cell).text(values[cell.dataset.value ?? ''] ?? '?');
}

function createTabs(): void {
  const tabs = RED.tabs.create({
    id: 'clx-assembly-tabs',
    onchange: ({ id }: { id: string }) => {
      $('.clx-assembly-tab').hide();
      $(`#${id}`).show();
    },
  } as never);
  for (const [index, tab] of ['connection', ...DIRECTIONS].entries()) {
    tabs.addTab({ id: `clx-assembly-${tab}`, label: text(`assembly.tab.${tab}`) }, index);
  }
}

RED.nodes.registerType<Properties>('clx-assembly', {
  category: 'config',
  defaults: {
    name: { value: '' },
    backplane: { value: '', type: 'clx-backplane', required: true },
    configInstance: numberDefault('configInstance'),
    inputInstance: numberDefault('inputInstance'),
    outputInstance: numberDefault('outputInstance'),
    toControllerSize: numberDefault('toControllerSize'),
    fromControllerSize: numberDefault('fromControllerSize'),
    toControllerFields: fieldsDefault('toController'),
    fromControllerFields: fieldsDefault('fromController'),
    minRpi: numberDefault('minRpi'),
    maxRpi: numberDefault('maxRpi'),
    staleAfter: numberDefault('staleAfter'),
  },
  label() {
    const [input, output] = [this.inputInstance || 1, this.outputInstance || 2];
    return this.name || text('assembly.unnamed', { input, output });
  },
  oneditprepare() {
    const lists = new Map<Direction, FieldList>();
    dialog = { id: this.id, lists };
    for (const name of NUMBERS) showDefault(inputOf(name), ASSEMBLY_NUMBERS[name].fallback);
    for (const direction of DIRECTIONS) {
      const size = (): number => typedNumber(`${direction}Size`) ?? Infinity;
      lists.set(direction, new FieldList($(`#clx-assembly-${direction} ol`), this[`${direction}Fields`], size));
    }
    const refresh = (): void => {
      showStudioValues();
      for (const list of lists.values()) list.check();
    };
    $(NUMBERS.map(inputOf).join()).on('input change', refresh);
    refresh();
    createTabs();
  },
  oneditsave() {
    for (const [direction, list] of dialog?.lists ?? []) {
      const rows = list.rows();
      if (rows.length > 0 || this[`${direction}Fields`]) this[`${direction}Fields`] = rows;
    }
    dialog = undefined;
  },
  oneditcancel: () => void (dialog = undefined),
  oneditdelete: () => void (dialog = undefined),
});
