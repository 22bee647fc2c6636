import { appendFileSync, renameSync, statSync } from 'node:fs';

const LIMIT = 5e6;

/** Appends to `file`. At 5 MB it becomes `file.1`, replacing the one before. */
export function appendToLog(file: string, text: string | Buffer): void {
  try {
    if ((statSync(file, { throwIfNoEntry: false })?.size ?? 0) >= LIMIT) renameSync(file, `${file}.1`);
    appendFileSync(file, text);
  } catch {
    // A full disk, or a viewer that locks the file, must not stop the flows.
  }
}
