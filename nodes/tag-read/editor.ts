import type { EditorRED } from 'node-red';
import { TAG_NAMES } from '../points/editor/family';
import { listField, OUTPUT, soleAddress } from '../points/editor/fields';
import { ROUTE } from '../route/editor/field';
import { flowNode } from '../shared/editor/definition';
import { BACKPLANE } from '../shared/editor/fields';

declare const RED: EditorRED;

RED.nodes.registerType('clx-tag-read', {
  ...flowNode({
    text: 'tag-read',
    icon: 'clx-tag-read.svg',
    label: soleAddress,
    fields: [BACKPLANE, ROUTE, OUTPUT, listField(TAG_NAMES, () => false)],
  }),
});
