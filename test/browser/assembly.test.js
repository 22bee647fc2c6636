const assert = require('node:assert/strict');
const { chromium } = require('playwright-core');
const { assembly, reader, writer } = require('../lib/assembly/rig');
const { SIMULATOR, clx } = require('../support/backends');
const { startNodeRed } = require('../support/node-red');

const FIELDS = [
  { name: 'speed', type: 'REAL', offset: 0 },
  { name: '<b>on</b>', type: 'BOOL', offset: '4', bit: 1, count: 3 },
];
const NUMBERS = { configInstance: 4, inputInstance: 1, outputInstance: 2, minRpi: 0.2, maxRpi: 750, staleAfter: 0 };
const FLOW = [
  SIMULATOR,
  assembly('asm', { name: 'Line', ...NUMBERS, toControllerFields: FIELDS, fromControllerFields: [] }),
  { id: 'bare', type: 'clx-assembly', backplane: 'clx', d: true },
  reader('in', { name: '', send: 'always' }),
  writer('out', { name: '', backplane: 'clx', mode: 'now' }),
  writer('bare-out'),
  clx('message-in', 'request', { name: '', instance: '7', service: '75', timeout: 500 }),
  clx('message-response', 'response', { name: '' }),
];

describe('assembly and MSG dialogs', () => {
  let red, browser, page, errors;
  before(async () => {
    red = await startNodeRed();
    await red.deploy(FLOW);
    browser = await chromium.launch({ executablePath: process.env.CLX_CHROMIUM ?? '/usr/bin/chromium' });
    page = await browser.newPage({ viewport: { width: 1300, height: 800 } });
    page.on('pageerror', (error) => errors?.push(error.message));
    page.on('console', (message) => message.type() === 'error' && errors?.push(message.text()));
    await page.goto(red.url);
    await page.waitForFunction(() => globalThis.RED?.nodes?.node('response'));
    await page.waitForSelector('#red-ui-loading-progress', { state: 'hidden' });
  });
  beforeEach(() => (errors = []));
  afterEach(() => assert.deepEqual(errors, []));
  after(async () => {
    await browser?.close();
    await red?.stop();
  });

  const saved = (id) =>
    page.evaluate((id) => {
      const node = RED.nodes.node(id);
      return Object.fromEntries(Object.keys(node._def.defaults).map((name) => [name, node[name]]));
    }, id);
  async function open(id) {
    await page.evaluate((id) => {
      const node = RED.nodes.node(id);
      if (node.type === 'clx-assembly') RED.editor.editConfig('', node.type, id);
      else RED.editor.edit(node);
    }, id);
    await page.waitForFunction(() => $('.red-ui-tray').css('right') === '0px');
  }
  async function leave(button) {
    await page.click(`#node-dialog-${button}, #node-config-dialog-${button}`);
    await page.waitForSelector('.red-ui-tray', { state: 'detached' });
  }
  const tab = (name) => page.click(`#clx-assembly-tabs a[href="#clx-assembly-${name}"]`);
  const studio = () => page.locator('.clx-studio [data-value]').allTextContents();

  for (const id of ['asm', 'in', 'out', 'request', 'response']) {
    it(`opens and saves ${id} without a change`, async () => {
      const before = await saved(id);
      await open(id);
      assert.doesNotMatch(await page.innerText('.red-ui-tray'), /(assembly|message)[\w-]*\.[a-z]/);
      await leave('ok');
      assert.deepEqual(await saved(id), before);
    });
  }

  it('shows the defaults of missing properties', async () => {
    await open('bare');
    assert.equal(await page.inputValue('#node-config-input-maxRpi'), '750');
    assert.deepEqual(await studio(), ['Data - DINT', '1', '8', '2', '8', '4']);
    await leave('cancel');
    await open('bare-out');
    assert.equal(await page.inputValue('#node-input-mode'), 'scheduled');
    await leave('cancel');
  });

  it('shows the service code as Studio 5000 wants it', async () => {
    await open('request');
    assert.match(await page.innerText('#clx-message-studio'), /\(Hex\): 4b\. Class: 4\. Instance: 7/);
    await leave('cancel');
  });

  it('catches overruns and overlaps as they are typed, and follows the sizes for Studio 5000', async () => {
    const row = page.locator('#clx-assembly-toController ol > li').last();
    const problem = () => row.locator('.clx-field-problem').innerText();
    const isValid = () => page.evaluate(() => RED.nodes.node('asm').valid);
    await open('asm');
    await tab('toController');
    await page.click('#clx-assembly-toController .red-ui-editableList-addButton');
    await row.locator('.clx-field-name').fill('count');
    assert.match(await problem(), /needs an image of 12 bytes, but the size is 8/);
    await page.fill('#node-config-input-toControllerSize', '14');
    assert.equal(await problem(), '');
    assert.deepEqual(await studio(), ['Data - INT', '1', '7', '2', '4', '4']);
    await row.locator('.clx-field-offset').fill('4');
    assert.match(await problem(), /overlaps "<b>on<\/b>" at byte 4/);
    await leave('ok');
    assert.equal(await isValid(), false);

    await open('asm');
    await tab('toController');
    await row.locator('.clx-field-offset').fill('8');
    await leave('ok');
    assert.equal(await isValid(), true);
    assert.deepEqual((await saved('asm')).toControllerFields, [...FIELDS, { name: 'count', type: 'DINT', offset: 8 }]);
  });
});
