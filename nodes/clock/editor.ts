import type { EditorRED } from 'node-red';
import { CLOCK_OPERATIONS, ZONES } from '../../lib/protocol/clock';
import { ROUTE } from '../route/editor/field';
import { flowNode, labelByOperation } from '../shared/editor/definition';
import { BACKPLANE, choiceField } from '../shared/editor/fields';

declare const RED: EditorRED;

RED.nodes.registerType('clx-clock', {
  ...flowNode({
    text: 'clock',
    icon: 'clx-clock.svg',
    label: labelByOperation('clock'),
    fields: [
      BACKPLANE,
      ROUTE,
      choiceField('clock.operation', 'cog', CLOCK_OPERATIONS),
      choiceField('clock.zone', 'globe', ZONES),
    ],
  }),
});
