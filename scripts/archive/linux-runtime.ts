// A 32-bit Node that needs nothing from Debian 8 but its kernel: own loader, C library and certificates.
import { copyFileSync, existsSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { type DebianPackage, DebianRelease, unpack } from './debian';
import { run } from './workspace';

/** The loader's path is written into the program, so the archive runs only from here. */
const INSTALLED_RUNTIME = '/opt/clx-node-red/runtime';
const LIBRARIES = '/usr/lib/i386-linux-gnu';
const CERTIFICATES = '/usr/share/ca-certificates/mozilla';

/**
 * Parts of the C library that an old vendor library may ask for. Debian 8's copies crash beside a newer libc,
 * so Node loads ours first, and no search path of the vendor's can bring the others in.
 */
const PRELOADED = ['libpthread.so.0', 'libdl.so.2', 'librt.so.1', 'libutil.so.1'];
const LOADED_ON_DEMAND = [
  'libresolv.so.2',
  'libnsl.so.1',
  'libanl.so.1',
  'libnss_compat.so.2',
  'libnss_files.so.2',
  'libnss_dns.so.2',
];

/** Gives the place of a file of the unpacked packages. */
type Take = (path: string) => string;

function copyLibraries(names: string[], take: Take, folder: string): void {
  for (const name of names) {
    const copy = join(folder, name);
    if (existsSync(copy)) continue;
    copyFileSync(take(`${LIBRARIES}/${name}`), copy);
    copyLibraries(neededBy(copy), take, folder);
  }
}

const neededBy = (file: string): string[] => run('patchelf', ['--print-needed', file]).split('\n').filter(Boolean);

/** Debian's libnode reads some built-in scripts from fixed paths. Each becomes a path of ours of the same length. */
function relocateScripts(take: Take, runtime: string): void {
  const name = readdirSync(join(runtime, 'lib')).find((file) => file.startsWith('libnode.so'));
  if (!name) throw new Error("Debian's node no longer uses libnode.so.");
  const library = join(runtime, 'lib', name);
  let count = 0;
  const patched = readFileSync(library, 'latin1').replace(/\/usr\/share\/nodejs\/[\w./-]+\.js(?=\0)/g, (path) => {
    const file = `${++count}.js`;
    copyFileSync(take(path), join(runtime, 'js', file));
    const moved = `${INSTALLED_RUNTIME}/js/`.padEnd(path.length - file.length, '/') + file;
    if (moved.length !== path.length) throw new Error(`${path} in ${name} is too short to be replaced by ${moved}.`);
    return moved;
  });
  writeFileSync(library, patched, 'latin1');
}

/** Fills `runtime`, using `root` for the unpacked packages. Returns those that it took files from. */
export function buildLinuxRuntime(runtime: string, root: string): DebianPackage[] {
  const owners = unpack(new DebianRelease('trixie', 'i386').download(['nodejs', 'ca-certificates']), root);
  const used = new Set<DebianPackage>();
  const take: Take = (path) => {
    const owner = owners.get(path);
    if (!owner) throw new Error(`No Debian package that nodejs depends on holds ${path}.`);
    used.add(owner);
    return join(root, path);
  };

  const node = join(runtime, 'bin', 'node');
  for (const folder of [dirname(node), join(runtime, 'lib'), join(runtime, 'js')])
    mkdirSync(folder, { recursive: true });
  copyFileSync(take('/usr/bin/node'), node);
  copyLibraries([...neededBy(node), ...PRELOADED, ...LOADED_ON_DEMAND], take, join(runtime, 'lib'));
  relocateScripts(take, runtime);

  // RPATH, unlike RUNPATH, also holds for what the libraries load. After it come ld.so.cache and the multiarch folders.
  run('patchelf', ['--force-rpath', '--set-rpath', '$ORIGIN/../lib:/usr/local/lib', node]);
  run('patchelf', ['--set-interpreter', `${INSTALLED_RUNTIME}/lib/ld-linux.so.2`, node]);
  run('patchelf', [...PRELOADED.flatMap((name) => ['--add-needed', name]), node]);

  const certificates = [...owners.keys()].filter((path) => path.startsWith(CERTIFICATES) && path.endsWith('.crt'));
  const bundle = certificates.map((path) => readFileSync(take(path), 'utf8')).join('\n');
  writeFileSync(join(runtime, 'certificates.pem'), bundle);
  return [...used];
}
