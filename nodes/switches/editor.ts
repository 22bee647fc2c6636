import type { EditorRED } from 'node-red';
import { POLL_RATES } from '../points/settings';
import { flowNode } from '../shared/editor/definition';
import { BACKPLANE, numberField } from '../shared/editor/fields';

declare const RED: EditorRED;

RED.nodes.registerType('clx-switches', {
  ...flowNode({
    text: 'switches',
    icon: 'clx-switches.svg',
    fields: [BACKPLANE, numberField('switches.rate', 'clock-o', { ...POLL_RATES, fallback: 0 })],
  }),
});
