import type { EditorRED } from 'node-red';
import { ROUTE } from '../route/editor/field';
import { configNode } from '../shared/editor/definition';
import { choiceField, flagField, numberField, type Saved, textField } from '../shared/editor/fields';
import { text } from '../shared/editor/page';
import { addSidebar } from '../sidebar/editor/sidebar';
import { CHOICES, DEFAULT_PATH, TIMEOUTS } from './choices';
import { prepareProject } from './editor/project';

declare const RED: EditorRED;

const simulated = ({ backend }: Saved): boolean => backend === 'simulator';
const real = (node: Saved): boolean => !simulated(node);

let removeSidebar: (() => void) | undefined;

RED.nodes.registerType('clx-backplane', {
  ...configNode({
    text: 'backplane',
    label: (node) => `${text(simulated(node) ? 'backplane.simulated' : 'backplane.title')} ${String(node.path)}`,
    fields: [
      choiceField('backplane.backend', 'microchip', CHOICES.backend),
      textField('backplane.project', 'file-code-o', { when: simulated, prepare: prepareProject }),
      { ...ROUTE, text: 'backplane.path', value: DEFAULT_PATH },
      numberField('backplane.timeout', 'clock-o', TIMEOUTS),
      flagField('backplane.readOnly'),
      flagField('backplane.allowIoWrites'),
      flagField('backplane.callCosts', { when: simulated }),
      choiceField('backplane.access', 'key', CHOICES.access),
      choiceField('backplane.connectionSize', 'arrows-h', CHOICES.connectionSize),
      choiceField('backplane.resetPolicy', 'power-off', CHOICES.resetPolicy),
      choiceField('backplane.int64', 'hashtag', CHOICES.int64),
      textField('backplane.library', 'book', { when: real }),
      textField('backplane.hostNode', 'terminal', { when: real }),
    ],
  }),
  onpaletteadd: () => void (removeSidebar = addSidebar()),
  onpaletteremove: () => removeSidebar?.(),
});
