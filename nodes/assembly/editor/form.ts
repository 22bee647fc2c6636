// What the dialogs of the assembly and MSG nodes share.
import type { EditorRED } from 'node-red';
import { toFault } from '../../../lib/errors';
import { isEmpty } from '../../../lib/properties';

declare const RED: EditorRED;

export type Saved = Record<string, unknown>;

export const LOOK = { category: 'ControlLogix', color: '#e7a49c' };

export function text(key: string, values?: Record<string, string | number>): string {
  return RED._(`node-red-contrib-controllogix-backplane/clx:${key}`, values);
}

/** The message of what `check` throws. */
export function problemOf(check: () => unknown): string | undefined {
  try {
    check();
    return undefined;
  } catch (error) {
    return toFault(error).message;
  }
}

/** Node-RED shows a validator's text as the reason only if the validator takes two arguments. */
export function validator(check: (value: unknown, node: Saved) => unknown): (value: string) => boolean {
  return function (this: Saved, value: unknown, options: unknown) {
    const problem = problemOf(() => check(value, this));
    return problem === undefined || (options !== undefined && problem);
  } as (value: string) => boolean;
}

/** An imported node may lack a property. */
export function showDefault(selector: string, value: string | number): void {
  if (isEmpty($(selector).val())) $(selector).val(value).trigger('change');
}

export function assemblyName(id: string): string | undefined {
  return (RED.nodes.node(id) as { name?: string } | undefined)?.name;
}

/** A node that names its connection too follows its assembly, since the dialog has no row for it. */
export function followAssembly(node: { assembly: string; backplane: string }): void {
  const chosen = String($('#node-input-assembly').val());
  const assembly = RED.nodes.node(chosen) as { backplane?: string } | undefined;
  if (node.backplane && assembly?.backplane) node.backplane = assembly.backplane;
}
