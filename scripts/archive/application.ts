// The part of an archive that is JavaScript: Node-RED, this package, koffi and the tools that run them.
import { buildSync } from 'esbuild';
import { copyFileSync, mkdirSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { filesUnder } from '../../packaging/tools/checksums';
import { pack, unpackFromRegistry } from './npm';
import { type Manifest, packagingFolder, product, projectRoot, readJson, run } from './workspace';

/** Source maps, typings and sources. The editor's own typings drive completion in function nodes, so they stay. */
const isBallast = (file: string): boolean =>
  /\.(map|[cm]?ts)$/.test(file) && !file.startsWith('@node-red/editor-client/');

/** Installs the versions in the project's lock file, which are the ones that the tests ran against. */
function installModules(app: string): void {
  const lockFile = join(projectRoot, 'package-lock.json');
  const nodeRed = readJson<{ packages: Record<string, Manifest> }>(lockFile).packages['node_modules/node-red'];
  if (!nodeRed) throw new Error('package-lock.json does not list node-red.');
  const writeManifest = (source: string): void => {
    const dependencies = { 'node-red': nodeRed.version, [product.name]: source };
    const manifest = { name: 'clx-node-red', version: product.version, private: true, dependencies };
    writeFileSync(join(app, 'package.json'), JSON.stringify(manifest, null, 2));
  };
  const tarball = pack(projectRoot, app);
  writeManifest(`file:${tarball}`);
  copyFileSync(lockFile, join(app, 'package-lock.json'));
  // The optional packages are binaries for the machine that builds.
  const options = ['--omit=optional', '--ignore-scripts', '--no-bin-links', '--no-audit', '--no-fund'];
  run('npm', ['install', '--prefer-offline', ...options], app);
  writeManifest(product.version);
  for (const file of [tarball, join(app, 'package-lock.json'), join(app, 'node_modules', '.package-lock.json')]) {
    rmSync(file, { force: true });
  }
}

/** Fills `archive/app`. Each of `platforms` (such as `linux-ia32`) gets its build of koffi. */
export function buildApplication(archive: string, platforms: string[]): void {
  const app = join(archive, 'app');
  const modules = join(app, 'node_modules');
  mkdirSync(app);
  installModules(app);
  for (const file of filesUnder(modules).filter(isBallast)) rmSync(join(modules, file));

  const { version } = readJson<Manifest>(join(modules, 'koffi', 'package.json'));
  for (const name of platforms.map((platform) => `@koromix/koffi-${platform}`)) {
    unpackFromRegistry(name, version, join(modules, name));
  }
  buildSync({
    entryPoints: filesUnder(join(packagingFolder, 'tools')).map((file) => join(packagingFolder, 'tools', file)),
    outdir: join(app, 'tools'),
    platform: 'node',
    format: 'cjs',
    target: 'node20',
  });
  copyFileSync(join(packagingFolder, 'settings.template.js'), join(app, 'settings.template.js'));
  copyFileSync(join(projectRoot, 'LICENSE'), join(archive, 'LICENSE'));
  writeFileSync(join(archive, 'VERSION'), `${product.version}\n`);
}
