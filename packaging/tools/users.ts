// The editor's logins, kept as bcrypt hashes in the data folder.
import { existsSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { dataPath, load, replaceFile } from './files';

export interface User {
  username: string;
  password: string;
  permissions: string;
}

const USERS_FILE = 'users.json';
const SIGN_OUT_FILE = '.sign-out';
const SHORTEST_PASSWORD = 8;
/** bcrypt ignores what comes after. */
const LONGEST_PASSWORD_BYTES = 72;

function isUser(value: unknown): value is User {
  const { username, password, permissions } = (value ?? {}) as Partial<User>;
  return typeof username === 'string' && typeof permissions === 'string' && /^\$2.\$.{56}$/.test(String(password));
}

/** Empty until a password is set. Throws if the file is damaged. */
export function readUsers(): User[] {
  const file = dataPath(USERS_FILE);
  if (!existsSync(file)) return [];
  try {
    const users: unknown = JSON.parse(readFileSync(file, 'utf8').replace(/^\uFEFF/, ''));
    if (Array.isArray(users) && users.every(isUser)) return users;
    throw new Error('it is not a list of logins');
  } catch (error) {
    const cause = error instanceof SyntaxError ? 'it is not JSON' : (error as Error).message;
    throw new Error(`${file} cannot be used: ${cause}. Delete it, and run "clx-node-red password".`);
  }
}

export function setPassword(username: string, password: string): void {
  if (!/^\w[\w.@-]{0,63}$/.test(username)) {
    throw new Error(`"${username}" cannot be a user name. Use letters, digits and . _ @ -`);
  }
  if (password.length < SHORTEST_PASSWORD) {
    throw new Error(`The password is too short. Use at least ${SHORTEST_PASSWORD} characters.`);
  }
  if (Buffer.byteLength(password) > LONGEST_PASSWORD_BYTES) {
    throw new Error(`The password is too long. Use at most ${LONGEST_PASSWORD_BYTES} bytes.`);
  }
  const users = readUsers();
  const hash = load<{ hashSync(text: string, cost: number): string }>('bcryptjs').hashSync(password, 10);
  const known = users.find((user) => user.username === username);
  if (known) known.password = hash;
  else users.push({ username, password: hash, permissions: '*' });
  writeFileSync(dataPath(SIGN_OUT_FILE), '');
  replaceFile(dataPath(USERS_FILE), `${JSON.stringify(users, null, 2)}\n`);
}

/** Ends the logins made with an older password. It waits for a start, since a running Node-RED would write them back. */
export function endOldSessions(): void {
  if (!existsSync(dataPath(SIGN_OUT_FILE))) return;
  rmSync(dataPath('.sessions.json'), { force: true });
  rmSync(dataPath(SIGN_OUT_FILE));
}
