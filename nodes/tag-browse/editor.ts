import type { EditorRED } from 'node-red';
import { patternsProperty } from '../../lib/properties';
import { ROUTE } from '../route/editor/field';
import { flowNode } from '../shared/editor/definition';
import { BACKPLANE, flagField, textField } from '../shared/editor/fields';

declare const RED: EditorRED;

RED.nodes.registerType('clx-tag-browse', {
  ...flowNode({
    text: 'tag-browse',
    icon: 'clx-tag-browse.svg',
    fields: [
      BACKPLANE,
      ROUTE,
      textField('tag-browse.filter', 'filter', { check: (value) => patternsProperty('filter', value) }),
      flagField('tag-browse.members'),
    ],
  }),
});
