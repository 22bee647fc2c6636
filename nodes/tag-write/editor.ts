import type { EditorRED } from 'node-red';
import { TAG_NAMES } from '../points/editor/family';
import { writeFields } from '../points/editor/fields';
import { ROUTE } from '../route/editor/field';
import { flowNode } from '../shared/editor/definition';
import { BACKPLANE } from '../shared/editor/fields';

declare const RED: EditorRED;

RED.nodes.registerType('clx-tag-write', {
  ...flowNode({
    text: 'tag-write',
    icon: 'clx-tag-write.svg',
    align: 'right',
    label: ({ target, tag }) => (target === 'tag' ? String(tag) : undefined),
    fields: [BACKPLANE, ROUTE, ...writeFields(TAG_NAMES)],
  }),
});
