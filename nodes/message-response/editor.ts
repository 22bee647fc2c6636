import type { EditorNodeProperties, EditorRED } from 'node-red';
import { LOOK, text } from '../assembly/editor/form';

declare const RED: EditorRED;

RED.nodes.registerType<EditorNodeProperties & { backplane: string }>('clx-message-response', {
  ...LOOK,
  icon: 'clx-message-response.svg',
  inputs: 1,
  outputs: 0,
  align: 'right',
  defaults: {
    name: { value: '' },
    backplane: { value: '', type: 'clx-backplane', required: true },
  },
  paletteLabel: () => text('message-response.title'),
  label() {
    return this.name || text('message-response.title');
  },
  labelStyle() {
    return this.name ? 'node_label_italic' : '';
  },
});
