// Each version has a folder of its own under `releases`, and current.txt names the one in use.
import { spawnSync } from 'node:child_process';
import { existsSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { copyVerified } from '../checksums';
import { dataPath, releaseFolder, replaceFile } from '../files';
import { stopSupervisor } from './supervisor';
import { type Account, createTask, deleteTask, restrictDataFolder, startTask, taskAccount, taskExists } from './task';

const COMMANDS = ['clx-node-red.cmd', 'clx-backplane.cmd'];

const home = (): string => join(process.env.ProgramFiles ?? 'C:\\Program Files', 'clx-node-red');
const releasePath = (name = ''): string => join(home(), 'releases', name);
const pointer = (): string => join(home(), 'current.txt');
const switchTo = (name: string): void => replaceFile(pointer(), `${name}\r\n`);
const remove = (path: string): void => rmSync(path, { recursive: true, force: true, maxRetries: 5 });

/** Copies and tries the new version while the old one is still running. */
function stage(name: string): void {
  const folder = releasePath(name);
  console.log(`Copying to ${folder}`);
  copyVerified(releaseFolder, folder);
  const node = join(folder, 'runtime', 'node.exe');
  const trial = spawnSync(node, [join(folder, 'app', 'tools', 'cli.js'), 'check'], { encoding: 'utf8' });
  if (trial.status !== 0) throw new Error(`The new version does not run here: ${trial.error?.message ?? trial.stderr}`);
  mkdirSync(dataPath(), { recursive: true });
  restrictDataFolder();
}

async function activate(name: string, account: Account | undefined): Promise<void> {
  switchTo(name);
  const forwarder = readFileSync(join(releasePath(name), 'installed', 'forward.cmd'));
  for (const command of COMMANDS) writeFileSync(join(home(), command), forwarder);
  if (account || !taskExists()) createTask(home(), account ?? taskAccount(home()));
  await startTask();
}

async function goBackTo(previous: string | undefined, account: Account, wasRunning: boolean): Promise<void> {
  await stopSupervisor();
  if (previous) {
    switchTo(previous);
    if (taskAccount(home()) !== account) createTask(home(), account);
    if (wasRunning) await startTask();
  } else if (taskExists()) {
    deleteTask();
  }
}

export async function install(account?: Account): Promise<void> {
  const version = readFileSync(join(releaseFolder, 'VERSION'), 'utf8').trim();
  const name = `${version}-${Date.now().toString(36)}`;
  const previous = existsSync(pointer()) ? readFileSync(pointer(), 'utf8').trim() : undefined;
  const previousAccount = taskAccount(home());
  let wasRunning: boolean | undefined;
  mkdirSync(releasePath(name), { recursive: true });
  try {
    stage(name);
    wasRunning = await stopSupervisor();
    await activate(name, account);
  } catch (error) {
    console.error((error as Error).message);
    if (wasRunning !== undefined) await goBackTo(previous, previousAccount, wasRunning);
    remove(previous ? releasePath(name) : home());
    throw new Error(`Version ${version} was not installed.${previous ? ' The earlier version is still in use.' : ''}`);
  }
  console.log(`Version ${version} is running, and starts at boot. Flows are kept in ${dataPath()}.`);
  if (!previous) console.log(`To open the editor to the network, run: "${join(home(), 'clx-node-red')}" password`);
  // An installed copy can install itself again, and its scripts are then still being read.
  const inUse = [name, basename(releaseFolder)];
  for (const old of readdirSync(releasePath()).filter((other) => !inUse.includes(other))) {
    try {
      remove(releasePath(old));
    } catch {
      console.log(`${releasePath(old)} is in use. The next upgrade removes it.`);
    }
  }
}

/** Windows cannot delete the Node that runs this, so the last step is the user's. */
export async function uninstall(): Promise<void> {
  await stopSupervisor();
  if (taskExists()) deleteTask();
  console.log(`Node-RED is stopped and no longer starts at boot. You can now delete ${home()}.`);
  console.log(`Your flows and credentials stay in ${dataPath()}.`);
}
