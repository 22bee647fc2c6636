// The SHA256SUMS file of an archive, in the format of sha256sum.
import { createHash } from 'node:crypto';
import { mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';

const LIST = 'SHA256SUMS';

const digest = (content: Buffer): string => createHash('sha256').update(content).digest('hex');

/** Sorted paths relative to `folder`, with forward slashes. */
export function filesUnder(folder: string): string[] {
  return readdirSync(folder, { withFileTypes: true })
    .flatMap((entry) =>
      entry.isDirectory() ? filesUnder(join(folder, entry.name)).map((file) => `${entry.name}/${file}`) : [entry.name],
    )
    .sort();
}

export function writeChecksums(folder: string): void {
  const lines = filesUnder(folder).map((file) => `${digest(readFileSync(join(folder, file)))}  ${file}\n`);
  writeFileSync(join(folder, LIST), lines.join(''));
}

/** Copies the listed files, and throws at the first that is missing or differs. */
export function copyVerified(source: string, destination: string): void {
  const damaged = (file: string): Error =>
    new Error(`${file} is missing or damaged. Copy the archive to the module and unpack it again.`);
  const read = (file: string): Buffer => {
    try {
      return readFileSync(join(source, file));
    } catch (error) {
      throw (error as NodeJS.ErrnoException).code === 'ENOENT' ? damaged(file) : error;
    }
  };
  const list = read(LIST);
  for (const line of list.toString().trimEnd().split('\n')) {
    const [, expected, file] = /^([0-9a-f]{64}) {2}(.+)$/.exec(line) ?? [];
    if (!file) throw damaged(LIST);
    const content = read(file);
    if (digest(content) !== expected) throw damaged(file);
    mkdirSync(dirname(join(destination, file)), { recursive: true });
    writeFileSync(join(destination, file), content);
  }
  writeFileSync(join(destination, LIST), list);
}
