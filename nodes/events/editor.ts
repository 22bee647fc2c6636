import type { EditorRED } from 'node-red';
import { ROUTE } from '../route/editor/field';
import { flowNode } from '../shared/editor/definition';
import { BACKPLANE } from '../shared/editor/fields';

declare const RED: EditorRED;

RED.nodes.registerType('clx-events', {
  ...flowNode({
    text: 'events',
    icon: 'clx-events.svg',
    inputs: 0,
    fields: [BACKPLANE, { ...ROUTE, text: 'events.path' }],
  }),
});
