// What systemd does on Linux: restarts Node-RED, keeps its log, and stops it cleanly. Windows has no signal for that.
import { type ChildProcess, fork } from 'node:child_process';
import { createHash } from 'node:crypto';
import { once } from 'node:events';
import { mkdirSync } from 'node:fs';
import { connect, createServer, type Socket } from 'node:net';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { appFolder, dataPath } from '../files';
import { appendToLog } from './log';

export const LOG_FILE = 'node-red.log';
/** Appears when Node-RED ends by itself, so that whoever started it need not wait for a deadline. */
export const CRASH_FILE = '.crashed';
const STOP_DEADLINE_MS = 30_000;
/** Longer than a host process takes to call Close once its Node-RED is gone. */
const CLOSE_MS = 5000;

/** One supervisor for each data folder. Windows lets only its owner and administrators write to the pipe. */
const pipeName = (): string =>
  `\\\\.\\pipe\\clx-node-red-${createHash('sha256').update(dataPath().toLowerCase()).digest('hex').slice(0, 16)}`;

function log(text: string | Buffer): void {
  appendToLog(dataPath(LOG_FILE), text);
  process.stdout.write(text);
}

async function listenForStop(stop: () => void): Promise<void> {
  const server = createServer((client) => client.on('data', stop).on('error', () => client.destroy()));
  if (await isSupervised()) throw new Error('Node-RED is already running. Run "clx-node-red stop" first.');
  await once(server.listen(pipeName()), 'listening');
  // The listeners keep the process alive while Node-RED, which gets the same console event, stops.
  for (const signal of ['SIGINT', 'SIGBREAK', 'SIGHUP']) process.on(signal, stop);
}

export async function supervise(): Promise<void> {
  let child: ChildProcess | undefined;
  let stopping = false;
  mkdirSync(dataPath(), { recursive: true });
  process.stdout.on('error', () => undefined);
  await listenForStop(() => {
    stopping = true;
    child?.send('shutdown', () => undefined);
    setTimeout(() => child?.kill(), STOP_DEADLINE_MS);
  });
  while (!stopping) {
    child = fork(join(appFolder, 'tools', 'cli.js'), ['run'], { stdio: ['ignore', 'pipe', 'pipe', 'ipc'] });
    child.stdout?.on('data', log);
    child.stderr?.on('data', log);
    const [code] = (await once(child, 'exit')) as [number | null];
    if (stopping && code === 0) break;
    log(`${new Date().toISOString()} Node-RED ended with code ${code}.${stopping ? '' : ' It will be restarted.'}\n`);
    appendToLog(dataPath(CRASH_FILE), '');
    await sleep(CLOSE_MS);
  }
  process.exit(0);
}

async function reachSupervisor(): Promise<Socket | undefined> {
  const socket = connect(pipeName());
  try {
    await once(socket, 'connect');
    return socket;
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code === 'ENOENT') return undefined;
    throw error;
  }
}

export async function isSupervised(): Promise<boolean> {
  return (await reachSupervisor())?.destroy() !== undefined;
}

/** Resolves once Node-RED has ended, with whether it was running. */
export async function stopSupervisor(): Promise<boolean> {
  const socket = await reachSupervisor();
  if (!socket) return false;
  const closed = new Promise((resolve) => socket.on('close', resolve).on('error', resolve));
  socket.resume().write('stop');
  await closed;
  if (await isSupervised()) throw new Error('Node-RED did not stop. Use a command prompt that runs as administrator.');
  return true;
}
