import type { EditorRED } from 'node-red';
import { LEDS, PANEL_OPERATIONS } from '../../lib/protocol/panel';
import { flowNode } from '../shared/editor/definition';
import { BACKPLANE, choiceField } from '../shared/editor/fields';
import { text } from '../shared/editor/page';

declare const RED: EditorRED;

RED.nodes.registerType('clx-led', {
  ...flowNode({
    text: 'led',
    icon: 'clx-led.svg',
    label: ({ operation, led }) =>
      text(`led.labels.${operation === 'get' ? 'get' : 'set'}`, { led: String(led).toUpperCase() }),
    fields: [
      BACKPLANE,
      choiceField('led.led', 'lightbulb-o', LEDS),
      choiceField('led.operation', 'cog', PANEL_OPERATIONS),
    ],
  }),
});
