// Builds the offline archive for the 1756-CMS1C1 (32-bit Debian 8).
import { copyFileSync, cpSync, renameSync, rmSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { writeChecksums } from '../../packaging/tools/checksums';
import { buildApplication } from './application';
import { writeDebianLicences, writeNpmLicences } from './licences';
import { buildLinuxRuntime } from './linux-runtime';
import { announce, archiveName, buildFolder, emptyFolder, packagingFolder, projectRoot, run } from './workspace';

const SIZE_LIMIT = 100e6;

const name = archiveName('linux-ia32');
const packed = join(buildFolder, `${name}.tar.gz`);
const work = emptyFolder(join(buildFolder, 'linux-work'));
const archive = join(work, name);
const debianRoot = join(work, 'debian');
rmSync(packed, { force: true });

cpSync(join(packagingFolder, 'linux'), archive, { recursive: true });
copyFileSync(join(projectRoot, 'docs', 'install-linux.md'), join(archive, 'README.md'));
const packages = buildLinuxRuntime(join(archive, 'runtime'), debianRoot);
buildApplication(archive, ['linux-ia32']);
writeNpmLicences(archive);
writeDebianLicences(archive, packages, debianRoot);
writeChecksums(archive);

const partial = join(work, 'archive.tar.gz');
run('tar', ['-czf', partial, '--sort=name', '--owner=0', '--group=0', '--numeric-owner', '--mode=go=rX', name], work);
const { size } = statSync(partial);
if (size > SIZE_LIMIT) throw new Error(`The archive is ${size} bytes; the limit is ${SIZE_LIMIT}.`);
renameSync(partial, packed);
rmSync(work, { recursive: true });
announce(packed);
