import type { EditorNodeDef, EditorNodeInstance, EditorNodeProperties } from 'node-red';
import type { TableFamily } from '../../../lib/data-tables/files';
import { editAddresses } from './address-list';
import { checksFor, problemWith } from './checks';

type Properties = EditorNodeProperties & Record<string, unknown>;
type TableNode = EditorNodeInstance<Properties>;
type Checked = keyof ReturnType<typeof checksFor>;

const CHOICES = { operation: 'read', output: 'object', send: 'changes', target: 'tag' };
const DEFAULT_RATE = 1000;

const field = (name: string): JQuery => $(`#node-input-${name}`);

/** A property that the operation does not use may hold anything. */
function isUsed(name: string, operation: unknown, target: unknown): boolean {
  if (name === 'tag') return operation === 'write' && target === 'tag';
  if (name === 'target' || name === 'allow') return operation === 'write';
  if (name === 'rate' || name === 'send') return operation === 'poll';
  return name === 'path' || operation !== 'write';
}

/** All of a node's definition that the two families share. */
export function tableNode(family: TableFamily): EditorNodeDef<Properties> {
  const checks = checksFor(family);
  let editing: { node: TableNode; tags: () => unknown } | undefined;

  const problemOf = (node: TableNode, name: Checked, value: unknown): string => {
    const choice = (key: 'operation' | 'target'): unknown =>
      (editing?.node === node ? field(key).val() : node[key]) || CHOICES[key];
    return isUsed(name, choice('operation'), choice('target')) ? problemWith(checks[name], value) : '';
  };
  const checked = (name: Checked, value: unknown): object => ({
    value,
    // Node-RED shows a returned text only if the validator takes two arguments.
    validate(this: TableNode, given: unknown, options?: unknown) {
      const problem = problemOf(this, name, given);
      return problem === '' || (options !== undefined && problem);
    },
  });

  function refresh(node: TableNode): void {
    const [operation, target] = [field('operation').val(), field('target').val()];
    $('[data-clx-table]').each((_, row) => void $(row).toggle(isUsed(row.dataset.clxTable ?? '', operation, target)));
    $('.clx-table-list').toggleClass('clx-table-polled', operation === 'poll');
    const problems = (Object.keys(checks) as Checked[]).map((name) =>
      problemOf(node, name, name === 'tags' ? editing?.tags() : field(name).val()),
    );
    const problem = problems.find(Boolean) ?? '';
    $('.clx-table-problem')
      .text(problem)
      .toggle(problem !== '');
  }

  return {
    category: 'ControlLogix',
    color: '#d9a6a0',
    inputs: 1,
    outputs: 1,
    defaults: {
      name: { value: '' },
      backplane: { value: '', type: 'clx-backplane' },
      ...Object.fromEntries(Object.entries(CHOICES).map(([name, value]) => [name, { value }])),
      path: checked('path', ''),
      tags: checked('tags', []),
      tag: checked('tag', ''),
      allow: checked('allow', ''),
      rate: checked('rate', DEFAULT_RATE),
      ...(family === 'slc' && { smallPackets: { value: false } }),
    } as EditorNodeDef<Properties>['defaults'],
    label() {
      return (
        (this.name as string) || this._(`data-tables.${family}.${(this.operation as string) || CHOICES.operation}`)
      );
    },
    labelStyle() {
      return this.name ? 'node_label_italic' : '';
    },
    oneditprepare() {
      for (const [name, value] of Object.entries({ ...CHOICES, rate: DEFAULT_RATE })) {
        if ((this[name] ?? '') === '') field(name).val(value);
      }
      const text = (key: string): string => this._(`data-tables.${key}`);
      editing = { node: this, tags: editAddresses($('.clx-table-list ol'), this.tags, checks.tag, text) };
      $('#dialog-form').on('input change clx-edit', () => refresh(this));
      refresh(this);
    },
    oneditsave() {
      this.tags = editing?.tags();
      editing = undefined;
    },
    oneditcancel: () => void (editing = undefined),
    oneditdelete: () => void (editing = undefined),
  };
}
