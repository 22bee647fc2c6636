// The stand-in stamps each output packet and times the stamp's return in the input image.
const { until, pause } = require('../support/until');
const { percentile, withRig } = require('./rig');

const WARM_UP = 2000;
const DURATION = 10_000;
const RPIS = [2, 10];
const SIZE = 64;

const fields = [{ name: 'stamp', type: 'DINT', offset: 0 }];
const FLOW = [
  {
    id: 'asm',
    type: 'clx-assembly',
    backplane: 'clx',
    toControllerSize: SIZE,
    fromControllerSize: SIZE,
    toControllerFields: fields,
    fromControllerFields: fields,
  },
  { id: 'in', type: 'clx-assembly-in', assembly: 'asm', wires: [['echo'], []] },
  { id: 'echo', type: 'function', func: 'return { payload: { stamp: msg.payload.stamp } };', wires: [['out']] },
  { id: 'out', type: 'clx-assembly-out', assembly: 'asm', wires: [[]] },
];

async function measure(standIn, rpi) {
  await until(() => standIn.record().assemblyRegistered);
  const connection = await standIn.openConnection({ inputSize: SIZE, outputSize: SIZE, rpi });
  connection.startCounter();
  await pause(WARM_UP);
  connection.takeLatencies();
  await pause(DURATION);
  const { missed, latencies } = connection.takeLatencies();
  await connection.close();
  const [median, p99] = [0.5, 0.99].map((fraction) => percentile(latencies, fraction));
  return { missed, images: latencies.length + missed, median, p99 };
}

async function inC(standIn) {
  const results = [];
  for (const rpi of RPIS) results.push((await Promise.all([measure(standIn, rpi), standIn.echoBaseline()]))[0]);
  return results;
}

const time = (milliseconds) => `${milliseconds.toFixed(2)} ms`;
const misses = ({ missed, images }) => `${missed} of ${images}`;

function run() {
  return withRig(inC, async (rig, [bareFast, bareSlow]) => {
    await rig.deploy(FLOW);
    const [fast, slow] = [await measure(rig.standIn, RPIS[0]), await measure(rig.standIn, RPIS[1])];
    return [
      {
        figure: 'Output image to input image at a 2 ms RPI, median',
        value: time(fast.median),
        baseline: `${time(bareFast.median)} in C`,
        target: '',
      },
      {
        figure: 'Output image to input image at a 2 ms RPI, p99',
        value: time(fast.p99),
        baseline: `${time(bareFast.p99)} in C`,
        target: 'within one RPI + 3 ms of C',
        met: fast.p99 <= bareFast.p99 + RPIS[0] + 3,
      },
      { figure: 'Images missed at a 2 ms RPI', value: misses(fast), baseline: `${misses(bareFast)} in C`, target: '' },
      {
        figure: 'Images missed at a 10 ms RPI',
        value: misses(slow),
        baseline: `${misses(bareSlow)} in C`,
        target: 'none',
        met: slow.missed === 0,
      },
    ];
  });
}

module.exports = { title: 'Echoing an assembly through a Function node', run };
