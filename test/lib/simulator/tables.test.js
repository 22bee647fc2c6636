const assert = require('node:assert/strict');
const fc = require('fast-check');
const { parseWordAddress } = require('../../../dist/lib/simulator/tables/address');
const { PCCC } = require('../../../dist/lib/simulator/tables/processor');
const { OCX, PLC5, SLC, SMALL_SLC, useSimulators, fails } = require('./support');

const BAD = OCX.OCX_ERR_BADPARAM;

describe('simulator: data tables', () => {
  const start = useSimulators();

  it('finds the word that an address names', () => {
    const word = (family, address) => parseWordAddress(family, address)?.word;
    fc.assert(
      fc.property(fc.nat(191), fc.nat(3), (number, part) => {
        assert.equal(word('plc5', `O:${number.toString(8).padStart(3, '0')}`), number);
        assert.equal(word('slc', `I:${number}.${part}`), 4 * number + part);
        assert.equal(word('plc5', `BT12:${number}.${part}`), 6 * number + part);
        assert.equal(word('slc', `t4:${number}.acc`), 3 * number + 2);
      }),
      { seed: 1756 },
    );
    for (const bad of ['O:058', 'O:300', 'N7:0/3', 'N7:0.1', 'T4:0.DN', 'T4:0.3', 'N:0', 'X7:0', 'N7:0{2}']) {
      assert.equal(word('plc5', bad), undefined, bad);
    }
    assert.equal(word('slc', 'N7:256'), undefined);
  });

  it('lets each function touch only its own files', async () => {
    const { api } = await start();
    await fails(api.plc5TypedRead(PLC5, 'T4:0', 1, 2, 100), BAD);
    await fails(api.plc5WordRangeRead(PLC5, 'N7:0', 1, 2, 100), BAD);
    await fails(api.slcProtTypedRead(SLC, 'D11:0', 1, 2, 100), BAD);
    await fails(api.slcReadModWrite(SLC, 'F8:0', 1, 1, 100), BAD);
    await fails(api.plc5TypedRead(PLC5, 'F8:0', 1, 2, 100), BAD);
    await fails(api.plc5TypedRead(SLC, 'N7:0', 1, 2, 100), PCCC.illegalCommand);
  });

  it('counts words across the elements of a structured file', async () => {
    const { api, controls } = await start();
    await api.plc5WordRangeWrite(PLC5, 'T4:1.ACC', Buffer.of(1, 0, 2, 0, 3, 0), 3, 100);
    assert.deepEqual(controls.getWords({ path: PLC5, address: 'T4:2', count: 2 }), [2, 3]);
  });

  it('keeps to the packet and to the end of the file, and explains each status', async () => {
    const { api } = await start();
    assert.equal((await api.slcProtTypedRead(SMALL_SLC, 'N7:0', 41, 2, 100)).readInt16LE(80), 40);
    await fails(api.slcProtTypedRead(SMALL_SLC, 'N7:0', 42, 2, 100), PCCC.illegalCommand);
    await fails(api.plc5TypedRead(PLC5, 'F8:0', 58, 4, 100), PCCC.tooLarge);
    await fails(api.plc5TypedRead(PLC5, 'N7:250', 7, 2, 100), PCCC.pastEndOfFile);
    await fails(api.plc5TypedRead(PLC5, 'N8:0', 1, 2, 100), PCCC.unusableAddress);
    assert.match(await api.errorString(PCCC.unusableAddress), /^Address/);
  });

  it('changes bits within 20 addresses and 242 bytes, all of them or none', async () => {
    const { api, controls } = await start();
    const command = (address) => ({ address, andMask: 0xfffe, orMask: 0x8000 });
    await fails(api.plc5ReadModWrite(PLC5, Array(21).fill(command('B3:0')), 100), BAD);
    await fails(api.plc5ReadModWrite(PLC5, Array(19).fill(command('N20:100')), 100), BAD);
    await fails(api.plc5ReadModWrite(PLC5, [command('N7:3'), command('N99:0')], 100), PCCC.unusableAddress);
    await api.plc5ReadModWrite(PLC5, [command('N7:5')], 100);
    assert.deepEqual(controls.getWords({ path: PLC5, address: 'N7:3', count: 3 }), [3, 4, 0x8004]);
  });
});
