import type { EditorRED } from 'node-red';
import { DEVICE_OPERATIONS } from '../../lib/protocol/devices';
import { ROUTE } from '../route/editor/field';
import { flowNode, labelByOperation } from '../shared/editor/definition';
import { BACKPLANE, choiceField } from '../shared/editor/fields';

declare const RED: EditorRED;

RED.nodes.registerType('clx-device', {
  ...flowNode({
    text: 'device',
    icon: 'clx-device.svg',
    label: labelByOperation('device'),
    fields: [
      BACKPLANE,
      choiceField('device.operation', 'cog', DEVICE_OPERATIONS),
      { ...ROUTE, when: ({ operation }) => operation !== 'chassis' },
    ],
  }),
});
