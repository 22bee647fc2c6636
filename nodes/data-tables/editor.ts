import type { EditorRED } from 'node-red';
import { tableNode } from './editor/dialog';

declare const RED: EditorRED;

RED.nodes.registerType('clx-plc5', { ...tableNode('plc5'), paletteLabel: 'PLC-5', icon: 'clx-plc5.svg' });
RED.nodes.registerType('clx-slc', { ...tableNode('slc'), paletteLabel: 'SLC', icon: 'clx-slc.svg' });
