import type { NodeAPI } from 'node-red';
import { TAGS } from '../points/family';
import { createPoller } from '../points/poll';
import { defineNode } from '../shared/define-node';

export function register(RED: NodeAPI): void {
  defineNode(RED, 'clx-tag-in', { create: (link, saved) => createPoller(link, saved, TAGS) });
}
