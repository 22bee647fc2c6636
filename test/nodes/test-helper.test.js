const assert = require('node:assert/strict');
const { once } = require('node:events');
const helper = require('node-red-node-test-helper');
const nodes = require('../../dist/nodes');
const { SIMULATOR, clx } = require('../support/backends');
const { until, isRunning } = require('../support/until');

helper.init(require.resolve('node-red'));

describe("under node-red-node-test-helper, as users' own flow tests run", () => {
  it('reads a tag, and leaves no process once the flow is unloaded', async () => {
    await helper.load(nodes, [SIMULATOR, clx('tag-read', 'read', { wires: [['out']] }), { id: 'out', type: 'helper' }]);
    let pid;
    try {
      helper.getNode('read').receive({ topic: 'Text' });
      const [{ payload }] = await once(helper.getNode('out'), 'input');
      assert.deepEqual(payload, { Text: 'Hello' });
      pid = helper.getNode('clx').connection.client.pid;
    } finally {
      await helper.unload();
    }
    await until(() => !isRunning(pid));
  });
});
