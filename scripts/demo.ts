// Starts Node-RED on loopback with the first example. Its files stay in .demo/, and with them your changes.
import { spawn } from 'node:child_process';
import { copyFileSync, existsSync, mkdirSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { name } from '../package.json';

const root = join(__dirname, '..');
const userDir = process.env.CLX_DEMO_DIR ?? join(root, '.demo');

const settings = {
  uiHost: '127.0.0.1',
  uiPort: Number(process.env.PORT ?? 1880),
  flowFile: 'flows.json',
  telemetry: { enabled: false, updateNotification: false },
  editorTheme: { tours: false, palette: { categories: ['ControlLogix', 'common', 'function', 'network'] } },
};

function createOnce(file: string, create: (path: string) => void): void {
  if (!existsSync(join(userDir, file))) create(join(userDir, file));
}

mkdirSync(join(userDir, 'node_modules'), { recursive: true });
createOnce(join('node_modules', name), (link) => symlinkSync(root, link, 'junction'));
createOnce('flows.json', (file) => copyFileSync(join(root, 'examples', '01 Read and write tags.json'), file));
writeFileSync(join(userDir, 'settings.js'), `module.exports = ${JSON.stringify(settings, null, 2)};\n`);

const nodeRed = spawn(process.execPath, [require.resolve('node-red/red.js'), '--userDir', userDir], {
  stdio: 'inherit',
});
for (const signal of ['SIGINT', 'SIGTERM'] as const) process.on(signal, () => nodeRed.kill(signal));
nodeRed.on('exit', (code) => process.exit(code ?? 0));
