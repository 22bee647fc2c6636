import type { EditorNodeProperties, EditorRED } from 'node-red';
import { choiceProperty } from '../../lib/properties';
import { assemblyName, followAssembly, LOOK, showDefault, text, validator } from '../assembly/editor/form';

declare const RED: EditorRED;

type Properties = EditorNodeProperties & Record<'backplane' | 'assembly' | 'send', string>;

RED.nodes.registerType<Properties>('clx-assembly-in', {
  ...LOOK,
  icon: 'clx-assembly-in.svg',
  inputs: 0,
  outputs: 2,
  outputLabels: (port) => text(port === 0 ? 'assembly-in.data' : 'assembly-in.events'),
  defaults: {
    name: { value: '' },
    backplane: { value: '', type: 'clx-backplane', required: false },
    assembly: { value: '', type: 'clx-assembly', required: true },
    send: { value: 'changes', validate: validator((value) => choiceProperty('send', value, ['changes', 'always'])) },
  },
  paletteLabel: () => text('assembly-in.title'),
  label() {
    return this.name || assemblyName(this.assembly) || text('assembly-in.title');
  },
  labelStyle() {
    return this.name ? 'node_label_italic' : '';
  },
  oneditprepare: () => showDefault('#node-input-send', 'changes'),
  oneditsave() {
    followAssembly(this);
  },
});
