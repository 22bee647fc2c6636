import type { EditorRED } from 'node-red';
import { DEFAULT_MESSAGE_TIMEOUT, parseMessageFilter } from '../../lib/assembly/message-values';
import { flowNode } from '../shared/editor/definition';
import { type Dialog, problemOf } from '../shared/editor/dialog';
import { BACKPLANE, type Field, textField } from '../shared/editor/fields';
import { text } from '../shared/editor/page';

declare const RED: EditorRED;

function filterField(name: string, icon: string, value: unknown = ''): Field {
  return textField(`message-in.${name}`, icon, {
    kind: 'number',
    value,
    check: (typed) => parseMessageFilter({ [name]: typed }),
  });
}

function showStudioValues(dialog: Dialog): void {
  const typed = dialog.values();
  if (problemOf(() => parseMessageFilter(typed))) return;
  const { service, instance } = parseMessageFilter(typed);
  const any = text('message-in.any');
  dialog.form
    .find('.clx-tip')
    .text(text('message-in.tip', { service: service?.toString(16) ?? any, instance: instance ?? any }));
}

RED.nodes.registerType('clx-message-in', {
  ...flowNode({
    text: 'message-in',
    icon: 'clx-message-in.svg',
    inputs: 0,
    fields: [
      BACKPLANE,
      filterField('service', 'wrench'),
      filterField('instance', 'hashtag'),
      filterField('timeout', 'clock-o', DEFAULT_MESSAGE_TIMEOUT),
    ],
    prepare: (dialog) => dialog.onChange(() => showStudioValues(dialog)),
  }),
});
