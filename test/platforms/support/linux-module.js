// A root that plays the Linux module. It holds nothing of this machine's: a shell and tools, and an older 32-bit
// C library that the archive must never load. QEMU runs its 32-bit programs.
const fs = require('node:fs');
const path = require('node:path');
const { require: requireTypeScript } = require('tsx/cjs/api');
const { buildStandIn } = require('../../support/stand-in-build');
const { archive, execute, PROJECT } = require('./archives');
const { createSandbox, succeeded } = require('./sandbox');

const { DebianRelease, unpack } = requireTypeScript('../../../scripts/archive/debian.ts', __filename);

const TOOLS = ['dash', 'coreutils', 'grep', 'sed', 'passwd', 'util-linux', 'libc-bin'];
const STATE = { CLX_STAND_IN_STATE: '/run/stand-in/state' };
const HOME = '/opt/clx-node-red';

/** The start of a 32-bit x86 ELF program, and which of its bits count. */
const I386 = ['7f454c46010101000000000000000000 0200 0300', 'fffffffffffefe00ffffffffffffffff feff ffff'].map((hex) =>
  hex.replaceAll(' ', '').replace(/../g, '\\x$&'),
);

const SYSTEM_FILES = {
  'etc/passwd': 'root:x:0:0:root:/root:/bin/sh\n',
  'etc/group': 'root:x:0:\nocxdevice:x:1001:\n',
  'etc/nsswitch.conf': 'passwd: compat\ngroup: compat\nhosts: files\n',
  'etc/hosts': '127.0.0.1 localhost\n',
  'etc/ld.so.conf': '/opt/vendor/lib\n',
  'etc/default/clx-node-red': `CLX_STAND_IN_STATE=${STATE.CLX_STAND_IN_STATE}\n`,
};

/** Returns the emulator, which stays outside the root. */
async function fillRoot(root) {
  for (const name of ['bin', 'sbin', 'lib', 'lib64']) {
    fs.mkdirSync(path.join(root, 'usr', name), { recursive: true });
  }
  const native = new DebianRelease('trixie', 'amd64');
  unpack(native.download(TOOLS), root);
  const oldLibc = new DebianRelease('bookworm', 'i386').download(['libc6']);
  unpack(oldLibc, path.join(root, 'usr'));
  for (const name of ['bin', 'sbin', 'lib', 'lib64']) fs.symlinkSync(`usr/${name}`, path.join(root, name));
  fs.rmSync(path.join(root, 'etc', 'pam.d'), { recursive: true });

  const folders = ['proc', 'dev', 'project', 'root', 'opt/vendor/lib', 'usr/local/lib', 'var/log', 'etc/default'];
  for (const folder of [...folders, 'etc/systemd/system', 'run/systemd/system', 'run/stand-in', 'tmp']) {
    fs.mkdirSync(path.join(root, folder), { recursive: true });
  }
  for (const folder of ['run/stand-in', 'tmp']) fs.chmodSync(path.join(root, folder), 0o777);
  for (const [file, content] of Object.entries(SYSTEM_FILES)) fs.writeFileSync(path.join(root, file), content);
  fs.copyFileSync(path.join(__dirname, '..', 'fixtures', 'systemctl'), path.join(root, 'usr/bin/systemctl'));

  // Debian 12's QEMU crashes Node when a child process ends.
  const qemu = native.download(['qemu-user']).find(({ name }) => name === 'qemu-user');
  await execute('sh', [
    '-c',
    'dpkg-deb --fsys-tarfile "$0" | tar x -C "$1" ./usr/bin/qemu-i386',
    qemu.file,
    path.dirname(root),
  ]);
  return path.join(path.dirname(root), 'usr/bin/qemu-i386');
}

async function connect(sandbox, root, qemu) {
  const script = `set -e
    mount --rbind /dev "$0/dev"
    mount -t proc proc "$0/proc"
    mount --bind -o ro "$1" "$0/project"
    mkdir binfmt
    mount -t binfmt_misc none binfmt || { echo 'These tests need Linux 6.7 or later.'; exit 1; }
    printf %s "$2" >binfmt/register`;
  await sandbox.run(['sh', '-c', script, root, PROJECT, `:i386:M::${I386.join(':')}:${qemu}:F`]);
}

/** The archive is unpacked in /root and not installed. The project is at /project, read-only. */
async function createLinuxModule() {
  const { name, file } = await archive('linux');
  const sandbox = await createSandbox();
  const root = path.join(sandbox.folder, 'root');
  const inRoot = (...parts) => path.join(root, ...parts);
  try {
    await connect(sandbox, root, await fillRoot(root));
    await execute('tar', ['-xzf', file, '-C', inRoot('root')]);
  } catch (error) {
    await sandbox.close();
    throw error;
  }
  const attempt = (command, { env, ...options } = {}) =>
    sandbox.attempt(['chroot', root, ...command], { ...options, env: { HOME: '/root', TMPDIR: '/tmp', ...env } });
  const run = async (command, options) => succeeded(await attempt(command, options));
  const withNode = (args) => ['sh', '-c', `. ${HOME}/environment.sh; exec node "$@"`, 'node', ...args];
  const node = (args, options) => run(withNode(args), options);

  return {
    sandbox,
    inRoot,
    attempt,
    run,
    node,
    withNode,
    packed: file,
    unpacked: `/root/${name}`,
    data: inRoot('var/lib/clx-node-red'),
    standIn: (options) => buildStandIn({ compiler: 'i686-linux-gnu-gcc', ...options }),
    log: () => fs.readFileSync(inRoot('var/log/journal'), 'utf8'),
    async ask(verb, library = 'libocxbpapi.so') {
      const script = '/project/test/platforms/fixtures/ask-stand-in.js';
      return JSON.parse(await node([script, `${HOME}/app/node_modules/koffi`, library, verb], { env: STATE }));
    },
  };
}

module.exports = { createLinuxModule, HOME, STATE };
