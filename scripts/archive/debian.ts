// Fetches Debian packages of any release and architecture with an apt state of its own, and installs nothing.
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { cacheFolder, run } from './workspace';

const KEYRING = '/usr/share/keyrings/debian-archive-keyring.gpg';

export interface DebianPackage {
  name: string;
  version: string;
  file: string;
}

/** The same mirrors that this machine uses for its own release. */
function sourcesFor(release: string): string {
  const own = /^VERSION_CODENAME=(\w+)$/m.exec(readFileSync('/etc/os-release', 'utf8'))?.[1] ?? '';
  const targets = run('apt-get', ['indextargets', '--no-release-info', '--format', '$(RELEASE) $(REPO_URI)'])
    .split('\n')
    .map((line) => line.split(' '));
  const lines = ['', '-security'].map((suffix) => {
    const mirror = targets.find(([suite]) => suite === own + suffix)?.[1];
    if (!mirror) throw new Error(`This machine's apt sources have no mirror for ${own}${suffix}. Add one.`);
    return `deb [signed-by=${KEYRING}] ${mirror} ${release}${suffix} main\n`;
  });
  return lines.join('');
}

export class DebianRelease {
  private readonly folder: string;

  constructor(release: string, architecture: string) {
    const folder = (this.folder = cacheFolder('apt', `${release}-${architecture}`));
    for (const part of ['lists/partial', 'archives/partial', 'none'])
      mkdirSync(join(folder, part), { recursive: true });
    writeFileSync(join(folder, 'status'), '');
    writeFileSync(join(folder, 'sources.list'), sourcesFor(release));
    const settings = {
      'Dir::State': folder,
      'Dir::State::status': join(folder, 'status'),
      'Dir::Cache': folder,
      'Dir::Etc::sourcelist': join(folder, 'sources.list'),
      'Dir::Etc::sourceparts': join(folder, 'none'),
      'Dir::Etc::preferencesparts': join(folder, 'none'),
      'APT::Architecture': architecture,
      'APT::Architectures': architecture,
      'APT::Install-Recommends': 'false',
      'APT::Update::Error-Mode': 'any',
      'Acquire::Languages': 'none',
      'Acquire::Retries': '3',
    };
    // The machine's hooks would tidy its own cache.
    const cleared = ['APT::Architectures', 'APT::Update::Post-Invoke', 'APT::Update::Post-Invoke-Success'];
    const lines = [
      ...cleared.map((name) => `#clear ${name};\n`),
      ...Object.entries(settings).map(([name, value]) => `${name} "${value}";\n`),
    ];
    writeFileSync(join(folder, 'apt.conf'), lines.join(''));
    this.apt('update');
  }

  /** Downloads the packages and all that they depend on. */
  download(names: string[]): DebianPackage[] {
    this.apt('install', '--download-only', '--yes', ...names);
    const plan = this.apt('install', '--simulate', ...names);
    return [...plan.matchAll(/^Inst (\S+) \((\S+) .*?\[(\w+)\]\)/gm)].map(([, name = '', version = '', arch = '']) => ({
      name,
      version,
      file: join(this.folder, 'archives', `${name}_${version.replace(':', '%3a')}_${arch}.deb`),
    }));
  }

  private apt(...args: string[]): string {
    return run('apt-get', ['--config-file', join(this.folder, 'apt.conf'), ...args]);
  }
}

/** Unpacks into `root`, and tells which package each file (as `/usr/...`) came from. */
export function unpack(packages: DebianPackage[], root: string): Map<string, DebianPackage> {
  const owners = new Map<string, DebianPackage>();
  for (const deb of packages) {
    for (const line of run('dpkg-deb', ['--vextract', deb.file, root]).split('\n')) owners.set(line.slice(1), deb);
  }
  return owners;
}
