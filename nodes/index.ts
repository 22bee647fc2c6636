import type { NodeAPI } from 'node-red';
import { existsSync, readdirSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';

/** Each folder's `runtime` exports `register(RED)`. */
export = function registerNodes(RED: NodeAPI): void {
  const load = createRequire(__filename);
  for (const folder of readdirSync(__dirname)) {
    const runtime = join(__dirname, folder, 'runtime.js');
    if (existsSync(runtime)) (load(runtime) as { register(RED: NodeAPI): void }).register(RED);
  }
};
