// Runs Node-RED in this process.
import type { EventEmitter } from 'node:events';
import { copyFileSync, existsSync, mkdirSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { appFolder, dataPath, load, READY_FILE } from './files';
import type { Settings } from './settings';
import { endOldSessions } from './users';

/** Node-RED has no event for this, but sets `serverPort` once it listens. */
function whenReady(settings: Settings, action: () => void): void {
  if (settings.httpAdminRoot === false && settings.httpNodeRoot === false) {
    load<{ events: EventEmitter }>('node-red').events.once('flows:started', action);
    return;
  }
  const timer = setInterval(() => {
    if (settings.serverPort === undefined) return;
    clearInterval(timer);
    action();
  }, 200).unref();
}

/** A full disk must not keep the flows from running. */
function tryTo(what: string, action: () => void): void {
  try {
    action();
  } catch (error) {
    console.error(`Could not ${what}: ${(error as Error).message}`);
  }
}

export function runNodeRed(safeMode: boolean): void {
  mkdirSync(dataPath(), { recursive: true });
  process.chdir(dataPath());
  rmSync(dataPath(READY_FILE), { force: true });
  endOldSessions();
  if (!existsSync(dataPath('settings.js'))) {
    tryTo('create settings.js', () => copyFileSync(join(appFolder, 'settings.template.js'), dataPath('settings.js')));
  }
  const settingsFile = join(__dirname, 'settings-file.js');
  process.argv.splice(2, Infinity, '--settings', settingsFile, ...(safeMode ? ['--safe'] : []));
  load('node-red/red.js');
  whenReady(load<Settings>(settingsFile), () =>
    tryTo('record the start', () => writeFileSync(dataPath(READY_FILE), `${process.pid}\n`)),
  );
}
