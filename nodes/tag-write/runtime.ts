import type { NodeAPI } from 'node-red';
import { TAGS } from '../points/family';
import { createWriter } from '../points/write';
import { defineNode } from '../shared/define-node';

export function register(RED: NodeAPI): void {
  defineNode(RED, 'clx-tag-write', { create: (link, saved) => createWriter(link, saved, TAGS) });
}
