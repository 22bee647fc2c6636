import type { EditorRED } from 'node-red';
import { MODULE_OPERATIONS } from '../../lib/protocol/module';
import { flowNode, labelByOperation } from '../shared/editor/definition';
import { BACKPLANE, choiceField } from '../shared/editor/fields';

declare const RED: EditorRED;

RED.nodes.registerType('clx-module', {
  ...flowNode({
    text: 'module',
    icon: 'clx-module.svg',
    label: labelByOperation('module'),
    fields: [BACKPLANE, choiceField('module.operation', 'cog', MODULE_OPERATIONS)],
  }),
});
