import type { Host } from '../host';
import * as assembly from './assembly';
import * as clock from './clock';
import * as dataTables from './data-tables';
import * as devices from './devices';
import * as ownModule from './module';
import * as panel from './panel';
import * as points from './points';
import * as simulator from './simulator';
import * as tags from './tags';

export function installServices(host: Host): void {
  for (const service of [assembly, clock, dataTables, devices, ownModule, panel, points, simulator, tags]) {
    service.install(host);
  }
}
