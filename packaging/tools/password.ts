// `clx-node-red password`
import { existsSync, statSync } from 'node:fs';
import { createInterface } from 'node:readline';
import { Writable } from 'node:stream';
import { dataPath } from './files';
import { setPassword } from './users';

/** Asks twice at a terminal, with no echo. Otherwise the first line of the input is the password. */
async function readPassword(username: string): Promise<string> {
  const terminal = process.stdin.isTTY === true;
  const output = new Writable({ write: (_chunk, _encoding, done) => done() });
  const reader = createInterface({ input: process.stdin, output, terminal, historySize: 0 });
  const lines = reader[Symbol.asyncIterator]();
  const ask = async (prompt: string): Promise<string> => {
    if (terminal) process.stdout.write(prompt);
    const line = await lines.next();
    if (terminal) process.stdout.write('\n');
    if (line.done) throw new Error('No password was given. Nothing was changed.');
    return line.value;
  };
  try {
    const password = await ask(`New password for ${username}: `);
    if (terminal && password !== (await ask('The same again: '))) {
      throw new Error('The two passwords differ. Nothing was changed.');
    }
    return password;
  } finally {
    reader.close();
  }
}

/** Files written as root would be closed to the service. */
function becomeOwnerOfData(): void {
  if (process.getuid?.() !== 0) return;
  const { uid, gid } = statSync(dataPath());
  process.setgid?.(gid);
  process.setuid?.(uid);
}

export async function changePassword(username = 'admin'): Promise<void> {
  if (!existsSync(dataPath())) throw new Error(`${dataPath()} does not exist. Install or start Node-RED first.`);
  becomeOwnerOfData();
  setPassword(username, await readPassword(username));
  const restart = process.platform === 'win32' ? 'clx-node-red restart' : 'systemctl restart clx-node-red';
  console.log(`The password of ${username} is set. It takes effect when you run: ${restart}`);
}
