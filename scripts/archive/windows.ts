// Builds the offline archive for the 1756-CMS1B1 (64-bit Windows 10).
import { copyFileSync, cpSync, mkdirSync, renameSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { writeChecksums } from '../../packaging/tools/checksums';
import { buildApplication } from './application';
import { licenceFolder, writeNpmLicences } from './licences';
import { unpackFromRegistry } from './npm';
import { announce, archiveName, buildFolder, emptyFolder, packagingFolder, projectRoot, run } from './workspace';

/** 22 is the last line of Node with a 32-bit Windows build. */
const NODE_VERSION = '22.23.2';

const name = archiveName('win-x64');
const packed = join(buildFolder, `${name}.zip`);
const work = emptyFolder(join(buildFolder, 'windows-work'));
const archive = join(work, name);
rmSync(packed, { force: true });

function takeFromNode(platform: string, member: string, destination: string): void {
  unpackFromRegistry(`node-${platform}`, NODE_VERSION, work, [member]);
  renameSync(join(work, member), destination);
}

cpSync(join(packagingFolder, 'windows'), archive, { recursive: true });
copyFileSync(join(projectRoot, 'docs', 'install-windows.md'), join(archive, 'README.md'));
mkdirSync(join(archive, 'runtime'));
takeFromNode('win-x64', 'bin/node.exe', join(archive, 'runtime', 'node.exe'));
takeFromNode('win-x86', 'bin/node.exe', join(archive, 'runtime', 'node32.exe'));
// The Windows packages of Node leave its licence out.
takeFromNode('linux-x64', 'LICENSE', join(licenceFolder(archive), 'node.txt'));
buildApplication(archive, ['win32-x64', 'win32-ia32']);
writeNpmLicences(archive);
writeChecksums(archive);

run('zip', ['-qrX', 'archive.zip', name], work);
renameSync(join(work, 'archive.zip'), packed);
rmSync(work, { recursive: true });
announce(packed);
