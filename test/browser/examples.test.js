const assert = require('node:assert/strict');
const { useEditor } = require('../support/browser');
const { exampleFiles, example } = require('../support/examples');

describe('Import > Examples', () => {
  const rig = useEditor();

  it('gives flows that are valid and do not overlap', async function () {
    this.timeout(180_000);
    const { page } = rig;
    await rig.editor.load(rig.red.url);
    for (const file of exampleFiles()) {
      const name = file.replace(/\.json$/, '');
      await page.evaluate(() => RED.actions.invoke('core:show-examples-import-dialog'));
      const list = page.locator('#red-ui-clipboard-dialog-import-tab-examples');
      await list.getByText('node-red-contrib-controllogix-backplane').click();
      await list.getByText(name).click();
      await page.click('#red-ui-clipboard-dialog-ok');
      const [tab] = example(file);
      await page.waitForFunction((id) => RED.nodes.workspace(id), tab.id);
      await page.evaluate((id) => RED.workspaces.show(id), tab.id);
      await page.waitForFunction(() => RED.nodes.filterNodes({ z: RED.workspaces.active() }).every(({ w }) => w > 0));

      const nodes = await page.evaluate(() =>
        RED.nodes
          .filterNodes({ z: RED.workspaces.active() })
          .map(({ name, valid, x, y, w, h }) => ({ name, valid, x, y, w, h })),
      );
      const overlap = (a, b) =>
        a !== b && Math.abs(a.x - b.x) < (a.w + b.w) / 2 && Math.abs(a.y - b.y) < (a.h + b.h) / 2;
      assert.deepEqual(
        nodes.filter((node) => !node.valid || nodes.some((other) => overlap(node, other))),
        [],
        name,
      );
    }
  });
});
