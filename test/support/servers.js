// Real Mosquitto and PostgreSQL servers of the tests' own, on loopback.
const { execFileSync, spawn } = require('node:child_process');
const { once } = require('node:events');
const fs = require('node:fs');
const net = require('node:net');
const os = require('node:os');
const path = require('node:path');
const pg = require('pg');
const { until } = require('./until');

const HOST = '127.0.0.1';

/** The examples' own port, so that they run as they are; any free one if something else has that. */
async function freePort(wanted) {
  const server = net.createServer().listen(wanted, HOST);
  try {
    await once(server, 'listening');
  } catch {
    return freePort(0);
  }
  const { port } = server.address();
  await new Promise((resolve) => server.close(resolve));
  return port;
}

class Server {
  constructor(port, folder, command, ready, options = {}) {
    Object.assign(this, { port, folder, command, ready, options });
  }

  async start() {
    let log = '';
    this.child = spawn(this.command[0], this.command.slice(1), { ...this.options, cwd: this.folder });
    this.exited = once(this.child, 'exit');
    this.child.stderr.on('data', (text) => (log += text));
    await until(() => {
      if (this.child.exitCode !== null) throw new Error(`${this.command[0]} ended: ${log}`);
      return this.ready.test(log);
    }, `${this.command[0]} to start`);
    return this;
  }

  async stop(signal = 'SIGINT') {
    this.child.kill(signal);
    await this.exited;
  }

  async dispose() {
    await this.stop();
    fs.rmSync(this.folder, { recursive: true, force: true });
  }
}

async function startBroker() {
  const [port, folder] = [await freePort(1883), fs.mkdtempSync(path.join(os.tmpdir(), 'clx-broker-'))];
  fs.writeFileSync(path.join(folder, 'broker.conf'), `listener ${port} ${HOST}\nallow_anonymous true\n`);
  const env = { ...process.env, PATH: `${process.env.PATH}:/usr/sbin` };
  return new Server(port, folder, ['mosquitto', '-c', 'broker.conf'], /running/, { env }).start();
}

async function startDatabase() {
  const [port, folder] = [await freePort(5432), fs.mkdtempSync(path.join(os.tmpdir(), 'clx-database-'))];
  const programs = path.join('/usr/lib/postgresql', fs.readdirSync('/usr/lib/postgresql').sort().at(-1), 'bin');
  // PostgreSQL refuses to run as root.
  const id = (flag) => Number(execFileSync('id', [flag, 'postgres']));
  const user = process.getuid() === 0 ? { uid: id('-u'), gid: id('-g') } : {};
  if (user.uid) fs.chownSync(folder, user.uid, user.gid);
  execFileSync(
    path.join(programs, 'initdb'),
    ['-D', 'data', '-U', 'nodered', '-A', 'trust', '-E', 'UTF8', '--no-locale', '-N'],
    { ...user, cwd: folder },
  );

  const command = [path.join(programs, 'postgres'), '-D', 'data', '-h', HOST, '-p', String(port), '-k', ''];
  const server = await new Server(port, folder, command, /ready to accept/, user).start();
  server.query = async (text, values, database = 'plant') => {
    const client = new pg.Client({ host: HOST, port, user: 'nodered', database });
    await client.connect();
    return (await client.query(text, values).finally(() => client.end())).rows;
  };
  await server.query('CREATE DATABASE plant', [], 'postgres');
  return server;
}

module.exports = { startBroker, startDatabase };
