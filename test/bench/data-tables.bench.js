const { until } = require('../support/until');
const { rows, times, withRig } = require('./rig');

const PLC5 = 'p:1,s:5,p:2,t:192.0.2.10';
const WORDS = 1000;
const MOST_REQUESTS = 10;

async function measure({ deploy, red, standIn }) {
  const addresses = times(WORDS, (index) => `N20:${index}`);
  const node = { type: 'clx-plc5', backplane: 'clx', path: PLC5 };
  await deploy([
    { ...node, id: 'poll', operation: 'poll', rate: 0, tags: rows(addresses) },
    { ...node, id: 'read' },
  ]);
  const requestsOf = async (work) => {
    standIn.resetRecord();
    await work();
    return standIn.record().calls.PLC5TypedRead;
  };
  const alone = await requestsOf(() => Promise.all(addresses.map((topic) => red.send('read', { topic }))));
  const polled = await requestsOf(async () => {
    await red.send('poll', { rate: 86_400_000 });
    await until(() => red.evaluate(() => globalThis.sent.poll), 'the poll');
  });
  return [
    {
      figure: 'Requests for one poll of 1,000 listed N words',
      value: String(polled),
      baseline: `${alone} when each is read alone`,
      target: `at most ${MOST_REQUESTS}`,
      met: polled <= MOST_REQUESTS,
    },
  ];
}

module.exports = { title: 'Data tables', run: () => withRig(() => undefined, measure) };
