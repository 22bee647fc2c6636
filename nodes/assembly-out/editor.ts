import type { EditorRED } from 'node-red';
import { WRITE_MODES } from '../../lib/assembly/settings';
import { ASSEMBLY_USER, assemblyName, followAssembly } from '../assembly/editor/user';
import { flowNode } from '../shared/editor/definition';
import { choiceField } from '../shared/editor/fields';

declare const RED: EditorRED;

RED.nodes.registerType('clx-assembly-out', {
  ...flowNode({
    text: 'assembly-out',
    icon: 'clx-assembly-out.svg',
    align: 'right',
    label: assemblyName,
    fields: [...ASSEMBLY_USER, choiceField('assembly-out.mode', 'bolt', WRITE_MODES)],
    save: followAssembly,
  }),
});
