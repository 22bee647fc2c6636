import type { NodeAPI } from 'node-red';
import * as admin from './admin/runtime';
import * as assemblyIn from './assembly-in/runtime';
import * as assemblyOut from './assembly-out/runtime';
import * as assembly from './assembly/runtime';
import * as backplane from './backplane/runtime';
import * as clock from './clock/runtime';
import * as dataTables from './data-tables/runtime';
import * as device from './device/runtime';
import * as display from './display/runtime';
import * as events from './events/runtime';
import * as led from './led/runtime';
import * as messageIn from './message-in/runtime';
import * as messageResponse from './message-response/runtime';
import * as ownModule from './module/runtime';
import * as simulator from './simulator/runtime';
import * as switches from './switches/runtime';
import * as tagBrowse from './tag-browse/runtime';
import * as tagIn from './tag-in/runtime';
import * as tagRead from './tag-read/runtime';
import * as tagWrite from './tag-write/runtime';

const NODES = [
  [backplane, simulator, admin],
  [tagRead, tagIn, tagWrite, tagBrowse, dataTables],
  [assembly, assemblyIn, assemblyOut, messageIn, messageResponse],
  [display, led, switches, device, clock, ownModule, events],
].flat();

export = function registerNodes(RED: NodeAPI): void {
  for (const node of NODES) node.register(RED);
};
