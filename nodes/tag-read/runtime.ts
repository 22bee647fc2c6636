import type { NodeAPI } from 'node-red';
import { TAGS } from '../points/family';
import { createReader } from '../points/read';
import { defineNode } from '../shared/define-node';

export function register(RED: NodeAPI): void {
  defineNode(RED, 'clx-tag-read', { create: (link, saved) => createReader(RED, link, saved, TAGS) });
}
