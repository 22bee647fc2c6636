const { preparePlant, flowOf } = require('../faults/flow');
const { clx } = require('../support/backends');
const { startNodeRed } = require('../support/node-red');
const { createStandIn } = require('../support/stand-in');
const { until, pause } = require('../support/until');
const { memoryOf, times } = require('./rig');

const REDEPLOYS = 500;
const POLLS = 1_000_000;
const MOST_GROWTH = 1.1;

/** Node-RED's heap after a collection, and all that the host has in memory. */
async function sample(red) {
  const heap = await red.evaluate(() => (globalThis.gc(), globalThis.gc(), process.memoryUsage().heapUsed / 1e6));
  return { "Node-RED's heap": heap, "the host's resident memory": memoryOf(await red.hostPid('clx'), 'VmRSS') };
}

function compare(what, before, after) {
  return Object.keys(before).map((name) => ({
    figure: `${what}: ${name}`,
    value: `${after[name].toFixed(1)} MB (${(after[name] / before[name]).toFixed(2)} times)`,
    baseline: `${before[name].toFixed(1)} MB after warming up`,
    target: `${MOST_GROWTH} times`,
    met: after[name] <= before[name] * MOST_GROWTH,
  }));
}

async function redeploys(red, standIn) {
  const plant = preparePlant(standIn);
  let revision = 0;
  const deploy = async (count) => {
    for (const type of times(count, (index) => ['full', 'flows', 'nodes'][index % 3])) {
      await red.deployRaw(
        flowOf(standIn, plant, ++revision, () => true),
        type,
      );
      await pause(30);
    }
    return sample(red);
  };
  return compare(`${REDEPLOYS} redeploys`, await deploy(REDEPLOYS), await deploy(REDEPLOYS));
}

/** Each node has a connection with its own timeout, so that every poll is a call of its own, with changed values. */
async function polls(red, standIn) {
  standIn.changeTagsOnRead();
  const tags = times(10, (index) => `Tag${index}`);
  const poller = (index) => [
    { id: index ? `clx${index}` : 'clx', type: 'clx-backplane', library: standIn.library, timeout: 1000 + index },
    clx('tag-in', `poll${index}`, { backplane: index ? `clx${index}` : 'clx', tags, rate: 1 }),
  ];
  await red.deploy(times(8, poller).flat());
  const after = async (count) => {
    standIn.resetRecord();
    await until(() => pause(500).then(() => standIn.record().calls.AccessTagDataDb >= count), 'the polls', 3_600_000);
    return sample(red);
  };
  return compare('A million polls', await after(POLLS / 10), await after(POLLS));
}

async function run() {
  const standIn = createStandIn();
  const red = await startNodeRed({ env: standIn.env, record: false, execArgv: ['--expose-gc'] });
  try {
    return [...(await redeploys(red, standIn)), ...(await polls(red, standIn))];
  } finally {
    await red.stop();
    await until(() => standIn.record().hostPid === 0);
    standIn.dispose();
  }
}

module.exports = { title: 'Memory over a long run', run };
