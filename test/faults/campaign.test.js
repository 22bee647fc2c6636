const assert = require('node:assert/strict');
const { runCampaign } = require('./campaign');
const { FAULTS } = require('./faults');
const { Ledger } = require('./ledger');

describe('the fault campaign', () => {
  it('finds nothing wrong in two of every fault', async function () {
    this.timeout(400_000);
    const kinds = Object.keys(FAULTS).length;
    const { violations, counts, recoveries } = await runCampaign(2 * kinds, Number(process.env.CLX_SEED ?? 1756));
    assert.deepEqual(violations, []);
    assert.equal(Object.keys(recoveries).length, kinds);
    for (const name of ['values', 'confirmed', 'refused', 'images', 'answered']) assert.ok(counts[name] > 0, name);
  });

  it('would notice a wrong value, and a write that is lost, doubled, out of order or denied', () => {
    const ledger = new Ledger({ Dint1: 1 }, () => 'now');
    const applied = (value) => ({ name: 'Data', bytes: Buffer.from(Int32Array.of(value).buffer) });
    ledger.polled('poll', { payload: { Dint1: 2 } });
    for (const error of [undefined, undefined, { message: 'Nothing was written' }])
      ledger.endWrite(ledger.beginWrite('plain'), { error });
    ledger.settleWrites([3, 2, 2].map(applied));
    assert.match(
      ledger.violations.join(),
      /Dint1 = 2.*2 came after write 3.*1 was confirmed, and happened 0.*happened 2.*3 was refused, and happened 1/,
    );
  });
});
