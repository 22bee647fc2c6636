import type { EditorRED } from 'node-red';
import { TAG_NAMES } from '../points/editor/family';
import { listField, OUTPUT, POLLING, soleAddress } from '../points/editor/fields';
import { ROUTE } from '../route/editor/field';
import { flowNode } from '../shared/editor/definition';
import { BACKPLANE } from '../shared/editor/fields';

declare const RED: EditorRED;

RED.nodes.registerType('clx-tag-in', {
  ...flowNode({
    text: 'tag-in',
    icon: 'clx-tag-in.svg',
    label: soleAddress,
    fields: [BACKPLANE, ROUTE, ...POLLING, OUTPUT, listField(TAG_NAMES, () => true)],
  }),
});
