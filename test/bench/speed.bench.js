const { clx } = require('../support/backends');
const { withRig, percentile, meanPeriod, rows, times } = require('./rig');

const TAGS = 5000;
const FAST_RATE = 50;
const ms = (value) => `${value.toFixed(1)} ms`;
const poll = (id, names, rate, more) => clx('tag-in', id, { tags: rows(names), rate, send: 'always', ...more });

async function throughput(rig, { names, bare }) {
  await rig.deploy([poll('big', names, 1)], ['big']);
  const period = meanPeriod((await rig.watch(8000)).sent.big);
  const perSecond = (milliseconds) => `${Math.round((TAGS / milliseconds) * 1000)} tags/s`;
  return {
    figure: '5,000 unrelated tags',
    value: `${perSecond(period)} (${((bare / period) * 100).toFixed(1)}%)`,
    baseline: `${perSecond(bare)}, bare C`,
    target: '95%',
    met: bare / period >= 0.95,
  };
}

async function neighbours(rig) {
  const members = ['Speed', 'Current', 'Hours', 'Starts', 'Running'];
  const names = [
    ...times(1000, (i) => `Numbers[${i}]`),
    ...members.flatMap((m) => times(50, (i) => `Motors[${i}].${m}`)),
  ];
  await rig.deploy([]);
  await rig.watch(1000);
  await rig.deploy([clx('tag-read', 'read', { tags: rows(names) }), clx('tag-read', 'one')]);
  await rig.time(
    'read',
    times(20, () => ({})),
  );
  rig.standIn.resetRecord();
  const together = percentile(
    await rig.time(
      'read',
      times(50, () => ({})),
    ),
    0.5,
  );
  const readAccesses = rig.standIn.record().accesses / 50;
  const oneByOne = (
    await rig.time(
      'one',
      names.map((topic) => ({ topic })),
    )
  ).reduce((a, b) => a + b);

  await rig.deploy([poll('poll', names, 50)], ['poll']);
  const { record, sent } = await rig.watch(2000);
  const pollAccesses = Math.round(record.accesses / sent.poll.length);
  return [
    {
      figure: '1,250 elements and members: read, polled',
      value: `${readAccesses}, ${pollAccesses} accesses`,
      baseline: `${names.length} accesses`,
      target: '10',
      met: Math.max(readAccesses, pollAccesses) <= 10,
    },
    {
      figure: 'The same, time of one read',
      value: `${ms(together)} (${Math.round(oneByOne / together)} times faster)`,
      baseline: `${ms(oneByOne)}, a message for each tag`,
      target: '100 times',
      met: oneByOne / together > 100,
    },
  ];
}

async function sharing(rig, { names }) {
  const accessesPerPoll = async (count) => {
    const nodes = times(count, (i) => poll(`poll${i}`, names.slice(0, 200), 100));
    await rig.deploy(
      nodes,
      nodes.map(({ id }) => id),
    );
    const { record, sent } = await rig.watch(3000);
    return record.accesses / sent.poll0.length;
  };
  const [one, ten] = [await accessesPerPoll(1), await accessesPerPoll(10)];
  return {
    figure: 'Ten nodes polling the same 200 tags',
    value: `${Math.round(ten)} accesses a poll`,
    baseline: `${Math.round(one)}, one node`,
    target: 'the same',
    met: ten / one < 1.1,
  };
}

async function fairness(rig, { names }, withDeadRoute) {
  const nodes = [
    poll('big', names, 1),
    poll('fast', ['Dint1', 'Real1'], FAST_RATE),
    clx('tag-write', 'write', { tag: 'Data' }),
  ];
  rig.standIn.outage('p:1,s:1', withDeadRoute);
  await rig.deploy(withDeadRoute ? [...nodes, poll('dead', ['Counter'], 10, { path: 1 })] : nodes, ['big', 'fast']);
  const whole = meanPeriod((await rig.watch(4000)).sent.big);
  const p99 = percentile(
    await rig.time(
      'write',
      times(300, (payload) => ({ payload })),
      80,
    ),
    0.99,
  );
  const period = meanPeriod((await rig.takeTimestamps()).fast);
  const beside = withDeadRoute ? 'beside it and a dead route' : 'beside the 5,000-tag poll';
  return [
    {
      figure: `A write's p99, ${beside}`,
      value: `${ms(p99)} (${((p99 / whole) * 100).toFixed(1)}%)`,
      baseline: `${ms(whole)}, one whole poll`,
      target: '4%',
      met: p99 / whole <= 0.04,
    },
    {
      figure: `A small poll's period, ${beside}`,
      value: ms(period),
      baseline: `${ms(FAST_RATE)}, its rate`,
      target: 'within 2%',
      met: period <= FAST_RATE * 1.02,
    },
  ];
}

async function prepare(standIn) {
  const names = standIn.addTags(TAGS);
  standIn.set({ costs: true });
  return { names, bare: await standIn.readBaseline(TAGS, 5) };
}

module.exports = {
  title: 'Speed, with the call costs seen on hardware',
  run: () =>
    withRig(prepare, async (rig, prepared) => [
      await throughput(rig, prepared),
      ...(await neighbours(rig)),
      await sharing(rig, prepared),
      ...(await fairness(rig, prepared, false)),
      ...(await fairness(rig, prepared, true)),
    ]),
};
