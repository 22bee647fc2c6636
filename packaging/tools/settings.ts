// Node-RED's settings: our defaults, then the user's settings.js, then the rule on who can reach the editor.
import { existsSync } from 'node:fs';
import { dataPath, load } from './files';
import { readUsers, type User } from './users';

export interface Settings {
  uiHost?: string;
  adminAuth?: { type?: string; users?: unknown };
  httpAdminRoot?: string | false;
  httpNodeRoot?: string | false;
  [name: string]: unknown;
}

const LOOPBACK = '127.0.0.1';

const defaults: Settings = {
  uiPort: 1880,
  // Left unset, the name would change with the host name.
  flowFile: 'flows.json',
  flowFilePretty: true,
  telemetry: { enabled: false, updateNotification: false },
  logging: { console: { level: 'info' } },
};

const loginOf = (users: User[]): Settings['adminAuth'] => ({ type: 'credentials', users });

function access(own: Settings): Settings {
  const uiHost = own.uiHost ?? '0.0.0.0';
  if (own.adminAuth?.type) return { uiHost };
  try {
    const users = readUsers();
    if (users.length > 0) return { uiHost, adminAuth: { ...own.adminAuth, ...loginOf(users) } };
    console.log(`No password is set, so Node-RED listens on ${LOOPBACK} only. Run "clx-node-red password".`);
    return { uiHost: LOOPBACK };
  } catch (error) {
    // The flows keep the plant running, so they start even when nobody can log in.
    console.error(`The editor is locked. ${(error as Error).message}`);
    return { uiHost: LOOPBACK, adminAuth: loginOf([]) };
  }
}

export function composeSettings(): Settings {
  const file = dataPath('settings.js');
  const own = existsSync(file) ? load<Settings>(file) : {};
  return { ...defaults, ...own, ...access(own), userDir: dataPath() };
}
