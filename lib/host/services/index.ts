import { readdirSync } from 'node:fs';
import { createRequire } from 'node:module';
import type { Host } from '../host';

/** Every other file here exports `install(host)`. */
export function installServices(host: Host): void {
  const load = createRequire(__filename);
  for (const file of readdirSync(__dirname).filter((name) => name !== 'index.js')) {
    (load(`./${file}`) as { install(host: Host): void }).install(host);
  }
}
