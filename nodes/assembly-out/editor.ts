import type { EditorNodeProperties, EditorRED } from 'node-red';
import { choiceProperty } from '../../lib/properties';
import { assemblyName, followAssembly, LOOK, showDefault, text, validator } from '../assembly/editor/form';

declare const RED: EditorRED;

type Properties = EditorNodeProperties & Record<'backplane' | 'assembly' | 'mode', string>;

RED.nodes.registerType<Properties>('clx-assembly-out', {
  ...LOOK,
  icon: 'clx-assembly-out.svg',
  inputs: 1,
  outputs: 1,
  align: 'right',
  defaults: {
    name: { value: '' },
    backplane: { value: '', type: 'clx-backplane', required: false },
    assembly: { value: '', type: 'clx-assembly', required: true },
    mode: {
      value: 'scheduled',
      validate: validator((value) => choiceProperty('mode', value, ['scheduled', 'now', 'direct'])),
    },
  },
  paletteLabel: () => text('assembly-out.title'),
  label() {
    return this.name || assemblyName(this.assembly) || text('assembly-out.title');
  },
  labelStyle() {
    return this.name ? 'node_label_italic' : '';
  },
  oneditprepare: () => showDefault('#node-input-mode', 'scheduled'),
  oneditsave() {
    followAssembly(this);
  },
});
