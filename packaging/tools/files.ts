// Where an installation keeps things. The start scripts set CLX_DATA.
import { closeSync, fsyncSync, openSync, renameSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join, resolve } from 'node:path';

export const appFolder = join(__dirname, '..');
export const releaseFolder = join(appFolder, '..');

/** Loads a package of the archive, or a file of the user's. */
export const load = createRequire(__filename) as <T>(name: string) => T;

/** A file in the data folder, which is Node-RED's user directory and which no upgrade touches. */
export function dataPath(name = ''): string {
  const folder = process.env.CLX_DATA;
  if (!folder) throw new Error('CLX_DATA is not set. Start this through the clx-node-red script.');
  return resolve(folder, name);
}

/** Holds the process id of a Node-RED that has finished starting. The installers wait for it. */
export const READY_FILE = '.ready';

/** A power cut leaves the old content or the new, never a part. */
export function replaceFile(file: string, content: string | Buffer): void {
  const partial = `${file}.partial`;
  const descriptor = openSync(partial, 'w', 0o600);
  try {
    writeFileSync(descriptor, content);
    fsyncSync(descriptor);
  } finally {
    closeSync(descriptor);
  }
  renameSync(partial, file);
}
