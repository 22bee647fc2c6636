// Resident memory of Node-RED and the host while 5,000 tags change in every poll, beside an idle Node-RED.
const assert = require('node:assert/strict');
const { startNodeRed } = require('../support/node-red');
const { createStandIn } = require('../support/stand-in');
const { until } = require('../support/until');
const { memoryOf } = require('./rig');

const TAGS = 5000;
const POLLS = 60;
const TARGET_MB = 250;

/** The most that the process has ever held. Pages that two processes share count in both. */
const peakMegabytes = (pid) => memoryOf(pid, 'VmHWM');

async function pollEverything(nodeRed, standIn) {
  const tags = standIn.addTags(TAGS).map((tag) => ({ tag }));
  standIn.changeTagsOnRead();
  const count = `if (Object.keys(msg.payload).length === ${TAGS}) global.set('polls', (global.get('polls') ?? 0) + 1);`;
  await nodeRed.deploy([
    { id: 'backplane', type: 'clx-backplane', backend: 'module', library: standIn.library },
    { id: 'poll', type: 'clx-tag-in', backplane: 'backplane', tags, rate: 1000, wires: [['count']] },
    { id: 'count', type: 'function', func: count, outputs: 0, wires: [] },
  ]);
  await until(() => standIn.record().reads >= (POLLS + 1) * TAGS, `${POLLS} polls`, 600_000);
  const delivered = await nodeRed.evaluate((RED) => RED.nodes.getNode('count').context().global.get('polls'));
  assert.ok(delivered >= POLLS - 1, `only ${delivered} of ${POLLS} polls reached the flow whole`);
}

async function run() {
  const standIn = createStandIn();
  const started = [];
  try {
    for (const env of [{}, standIn.env]) started.push(await startNodeRed({ env, record: false }));
    const [idle, busy] = started;
    await pollEverything(busy, standIn);
    const [baseline, nodeRed, host] = [idle.child.pid, busy.child.pid, standIn.record().hostPid].map(peakMegabytes);
    const megabytes = (value) => `${value.toFixed(0)} MB`;
    return [
      {
        figure: `Peak memory of Node-RED and the host, ${TAGS} changing tags a second`,
        value: `${megabytes(nodeRed + host)} (Node-RED ${megabytes(nodeRed)}, host ${megabytes(host)})`,
        baseline: `${megabytes(baseline)} for an idle Node-RED`,
        target: `at most ${TARGET_MB} MB`,
        met: nodeRed + host <= TARGET_MB,
      },
    ];
  } finally {
    await Promise.all(started.map((nodeRed) => nodeRed.stop()));
    standIn.dispose();
  }
}

module.exports = { title: 'Memory footprint', run };
