import type { EditorNodeProperties, EditorRED } from 'node-red';
import { DEFAULT_MESSAGE_TIMEOUT, parseMessageFilter } from '../../lib/assembly/message-values';
import { LOOK, problemOf, showDefault, text, validator } from '../assembly/editor/form';

declare const RED: EditorRED;

type Properties = EditorNodeProperties & Record<'backplane' | 'instance' | 'service', string> & { timeout: number };

const checked = (name: string): ((value: string) => boolean) =>
  validator((value) => parseMessageFilter({ [name]: value }));

function showStudioValues(): void {
  const typed = { service: $('#node-input-service').val(), instance: $('#node-input-instance').val() };
  const tip = $('#clx-message-studio');
  const problem = problemOf(() => parseMessageFilter(typed));
  if (problem) return void tip.text(problem);
  const { service, instance } = parseMessageFilter(typed);
  const any = text('message-in.any');
  tip.text(text('message-in.studio', { service: service?.toString(16) ?? any, instance: instance ?? any }));
}

RED.nodes.registerType<Properties>('clx-message-in', {
  ...LOOK,
  icon: 'clx-message-in.svg',
  inputs: 0,
  outputs: 1,
  defaults: {
    name: { value: '' },
    backplane: { value: '', type: 'clx-backplane', required: true },
    instance: { value: '', validate: checked('instance') },
    service: { value: '', validate: checked('service') },
    timeout: { value: DEFAULT_MESSAGE_TIMEOUT, validate: checked('timeout') },
  },
  paletteLabel: () => text('message-in.title'),
  label() {
    return this.name || text('message-in.title');
  },
  labelStyle() {
    return this.name ? 'node_label_italic' : '';
  },
  oneditprepare() {
    showDefault('#node-input-timeout', DEFAULT_MESSAGE_TIMEOUT);
    $('#node-input-service, #node-input-instance').on('input change', showStudioValues);
    showStudioValues();
  },
});
