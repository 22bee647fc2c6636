// The scheduled task that starts Node-RED at boot, with nobody logged in.
import { spawnSync } from 'node:child_process';
import { existsSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { dataPath, READY_FILE, releaseFolder } from '../files';
import { CRASH_FILE, isSupervised, LOG_FILE } from './supervisor';

const TASK = 'clx-node-red';
const ADMINISTRATORS = 'S-1-5-32-544';
const ACCOUNTS = { service: 'S-1-5-19', system: 'S-1-5-18' };
const START_DEADLINE_MS = 300_000;
/** A Node-RED that is still there after this long has survived the start of its flows. */
const SETTLE_MS = 3000;

export type Account = keyof typeof ACCOUNTS;

function system(program: string, ...args: string[]): void {
  const file = join(process.env.SystemRoot ?? 'C:\\Windows', 'System32', `${program}.exe`);
  const { status, stderr, error } = spawnSync(file, args, { encoding: 'utf8' });
  if (status !== 0) throw new Error(`${program} ${args.join(' ')} failed: ${error?.message ?? stderr.trim()}`);
}

export function taskExists(): boolean {
  try {
    system('schtasks', '/Query', '/TN', TASK);
    return true;
  } catch {
    return false;
  }
}

export function createTask(home: string, account: Account): void {
  const escaped = home.replaceAll('&', '&amp;');
  const definition = readFileSync(join(releaseFolder, 'installed', 'task.xml'), 'utf8')
    .replaceAll('{home}', () => escaped)
    .replace('{account}', ACCOUNTS[account]);
  const file = join(home, 'task.xml');
  // schtasks reads UTF-16 only.
  writeFileSync(file, `\uFEFF<?xml version="1.0" encoding="UTF-16"?>\n${definition}`, 'utf16le');
  system('schtasks', '/Create', '/TN', TASK, '/XML', file, '/F');
}

export const deleteTask = (): void => system('schtasks', '/Delete', '/TN', TASK, '/F');

/** Every user may read and add files under ProgramData, and this folder holds credentials and code. */
export function restrictDataFolder(): void {
  const grants = [ADMINISTRATORS, ...Object.values(ACCOUNTS)].map((account) => `*${account}:(OI)(CI)F`);
  system('icacls', dataPath(), '/setowner', `*${ADMINISTRATORS}`);
  system('icacls', dataPath(), '/inheritance:r', '/grant:r', ...grants);
}

/** Runs the task, and resolves once Node-RED is up and has stayed up. */
export async function startTask(): Promise<void> {
  const ready = dataPath(READY_FILE);
  const failure = new Error(`Node-RED did not start. ${dataPath(LOG_FILE)} says why.`);
  const deadline = performance.now() + START_DEADLINE_MS;
  for (const file of [ready, dataPath(CRASH_FILE)]) rmSync(file, { force: true });
  for (let turn = 0; !existsSync(ready); turn++) {
    if (existsSync(dataPath(CRASH_FILE)) || performance.now() > deadline) throw failure;
    // The scheduler ignores a start while it still counts the run that has just ended.
    if (turn % 40 === 0 && !(await isSupervised())) system('schtasks', '/Run', '/TN', TASK);
    await sleep(250);
  }
  await sleep(SETTLE_MS);
  if (existsSync(dataPath(CRASH_FILE))) throw failure;
}
