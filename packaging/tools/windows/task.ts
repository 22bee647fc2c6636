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
const TASK_SECONDS = 90;
const START_SECONDS = 300;
/** A Node-RED that is still there after this long has survived the start of its flows. */
const SETTLE_MS = 3000;

export type Account = keyof typeof ACCOUNTS;

const definitionFile = (home: string): string => join(home, 'task.xml');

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
  // schtasks reads UTF-16 only.
  writeFileSync(definitionFile(home), `\uFEFF<?xml version="1.0" encoding="UTF-16"?>\n${definition}`, 'utf16le');
  system('schtasks', '/Create', '/TN', TASK, '/XML', definitionFile(home), '/F');
}

/** The account that the task was last created for. */
export function taskAccount(home: string): Account {
  const file = definitionFile(home);
  return existsSync(file) && readFileSync(file, 'utf16le').includes(`>${ACCOUNTS.system}<`) ? 'system' : 'service';
}

export const deleteTask = (): void => system('schtasks', '/Delete', '/TN', TASK, '/F');

/** Every user may read and add files under ProgramData, and this folder holds credentials and code. */
export function restrictDataFolder(): void {
  const grants = [ADMINISTRATORS, ...Object.values(ACCOUNTS)].map((account) => `*${account}:(OI)(CI)F`);
  system('icacls', dataPath(), '/setowner', `*${ADMINISTRATORS}`);
  system('icacls', dataPath(), '/inheritance:r', '/grant:r', ...grants);
}

/** The scheduler ignores a start while it still counts the run that has just ended, so this asks again. */
async function runTask(): Promise<void> {
  for (let seconds = 0; !(await isSupervised()); seconds++) {
    if (seconds >= TASK_SECONDS)
      throw new Error(`The task ${TASK} did not run. Its history in Task Scheduler says why.`);
    if (seconds % 15 === 0) system('schtasks', '/Run', '/TN', TASK);
    await sleep(1000);
  }
}

/** Resolves once Node-RED is up and has stayed up. */
export async function startTask(): Promise<void> {
  const ready = dataPath(READY_FILE);
  const crashed = dataPath(CRASH_FILE);
  for (const file of [ready, crashed]) rmSync(file, { force: true });
  await runTask();
  for (let seconds = 0; seconds < START_SECONDS && ![ready, crashed].some(existsSync); seconds++) await sleep(1000);
  await sleep(SETTLE_MS);
  if (existsSync(crashed) || !existsSync(ready))
    throw new Error(`Node-RED did not start. ${dataPath(LOG_FILE)} says why.`);
}
