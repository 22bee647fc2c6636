import { existsSync, mkdirSync, mkdtempSync, renameSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { buildFolder, cacheFolder, run } from './workspace';

/** Returns the file that `npm pack` wrote into `folder`. */
export function pack(spec: string, folder: string): string {
  // Packing the project rebuilds dist/, so two archive builds take turns.
  const command = ['npm', 'pack', '--loglevel=error', '--pack-destination', folder, spec];
  const lines = run('flock', [join(buildFolder, 'pack.lock'), ...command])
    .trim()
    .split('\n');
  return join(folder, lines.at(-1) ?? '');
}

/** Unpacks one package from the registry, whatever platform it is for, and runs none of its scripts. */
export function unpackFromRegistry(name: string, version: string, folder: string, members: string[] = []): void {
  const cached = join(cacheFolder('npm'), `${name.replace('/', '+')}-${version}.tgz`);
  if (!existsSync(cached)) {
    const partial = mkdtempSync(join(cacheFolder('npm'), 'partial-'));
    try {
      renameSync(pack(`${name}@${version}`, partial), cached);
    } finally {
      rmSync(partial, { recursive: true });
    }
  }
  mkdirSync(folder, { recursive: true });
  const wanted = members.map((member) => `package/${member}`);
  run('tar', ['-xzf', cached, '--no-same-owner', '--strip-components=1', '-C', folder, ...wanted]);
}
