const assert = require('node:assert/strict');
const { chromium } = require('playwright-core');
const { clx, SIMULATOR } = require('../support/backends');
const { startNodeRed } = require('../support/node-red');

const SAVED = {
  name: '',
  path: '',
  output: 'object',
  rate: '1000',
  send: 'changes',
  target: 'tag',
  tag: '',
  allow: '',
};
const NODES = [
  clx('plc5', 'poll', {
    ...SAVED,
    operation: 'poll',
    rate: '0',
    tags: [{ tag: 'O:051/3', name: 'Pump', deadband: 2 }],
  }),
  clx('slc', 'write', {
    ...SAVED,
    operation: 'write',
    tag: 'N7:0',
    allow: 'N7:*\nB3/37',
    tags: [],
    smallPackets: true,
  }),
  clx('slc', 'bare'),
];

describe('the dialogs of clx-plc5 and clx-slc', () => {
  let red, browser, page;
  const errors = [];
  const exported = (id) =>
    page.evaluate(`JSON.stringify(RED.nodes.convertNode(RED.nodes.node('${id}')))`).then(JSON.parse);
  const problem = () => page.textContent('.clx-table-problem');
  async function open(id) {
    await page.evaluate(`RED.editor.edit(RED.nodes.node('${id}'))`);
    await page.waitForSelector('.clx-table-list .red-ui-editableList', { state: 'attached' });
  }
  async function close(button) {
    await page.click(`#node-dialog-${button}`);
    await page.waitForSelector('.red-ui-tray', { state: 'detached' });
  }

  before(async () => {
    red = await startNodeRed();
    await red.deploy([SIMULATOR, ...NODES]);
    browser = await chromium.launch({ executablePath: '/usr/bin/chromium' });
    page = await browser.newPage();
    page.on('pageerror', (error) => errors.push(error.message));
    page.on('console', (message) => message.type() === 'error' && errors.push(message.text()));
    await page.goto(red.url);
    await page.waitForFunction("window.RED?.nodes?.node('bare')");
  });
  afterEach(() => assert.deepEqual(errors.splice(0), []));
  after(async () => {
    await browser?.close();
    await red?.stop();
  });

  it('change nothing when opened and saved', async () => {
    for (const id of ['poll', 'write']) {
      const saved = await exported(id);
      await open(id);
      await close('ok');
      assert.deepEqual(await exported(id), saved);
    }
  });

  it('show the defaults of missing properties, and only the rows of the operation', async () => {
    await open('bare');
    const values = ['operation', 'output', 'rate'].map((name) => page.inputValue(`#node-input-${name}`));
    assert.deepEqual(await Promise.all(values), ['read', 'object', '1000']);
    const shown = () => Promise.all(['rate', 'output', 'allow'].map((name) => page.isVisible(`#node-input-${name}`)));
    assert.deepEqual(await shown(), [false, true, false]);
    await page.selectOption('#node-input-operation', 'write');
    assert.deepEqual(await shown(), [false, false, true]);
    await close('cancel');
  });

  it('check addresses and patterns as they are typed', async () => {
    await open('poll');
    await page.fill('.clx-table-tag', 'O:058');
    assert.match(await problem(), /not octal/);
    await page.fill('.clx-table-tag', 'O:057');
    assert.equal(await problem(), '');
    await close('ok');
    assert.deepEqual((await exported('poll')).tags, [{ tag: 'O:057', name: 'Pump', deadband: 2 }]);

    await open('write');
    await page.fill('#node-input-allow', 'N7');
    assert.match(await problem(), /allow has n7/);
    await page.fill('#node-input-tag', 'PD14:0');
    assert.match(await problem(), /not an SLC address/);
    await close('ok');
    assert.match(await page.evaluate("RED.nodes.node('write').validationErrors.join()"), /not an SLC address/);
  });
});
