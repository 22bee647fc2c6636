const assert = require('node:assert/strict');
const { spawn } = require('node:child_process');
const { once } = require('node:events');
const fs = require('node:fs');
const os = require('node:os');
const path = require('node:path');
const { until } = require('../support/until');

describe('npm run demo', () => {
  it('serves the first example on loopback, with live values', async () => {
    const folder = fs.mkdtempSync(path.join(os.tmpdir(), 'clx-demo-'));
    const demo = spawn(process.execPath, ['--import', 'tsx', 'scripts/demo.ts'], {
      cwd: path.join(__dirname, '..', '..'),
      env: { ...process.env, PORT: '0', CLX_DEMO_DIR: folder },
    });
    let log = '';
    demo.stdout.on('data', (text) => (log += text));
    try {
      const url = await until(() => /simulator is running/.test(log) && /running at (\S+)/.exec(log)[1], 'the demo');
      assert.match(url, /^http:\/\/127\.0\.0\.1:/);
      const request = {
        method: 'POST',
        headers: { 'Content-Type': 'application/json' },
        body: '{"tags":["SpeedSetpoint"]}',
      };
      const setpoint = async () =>
        (await (await fetch(`${url}clx-backplane/clx-tags-connection/values`, request)).json())[0].text;
      assert.equal(await setpoint(), '120');
      await fetch(`${url}inject/clx-tags-fast`, { method: 'POST' });
      await until(async () => (await setpoint()) === '180');
    } finally {
      demo.kill();
      await once(demo, 'exit');
      fs.rmSync(folder, { recursive: true });
    }
  });
});
