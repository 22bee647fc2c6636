const assert = require('node:assert/strict');
const { OCX, TIMEOUT, PLC5, SLC, SMALL_SLC, dints, words, floats, fails } = require('./common');

module.exports = (rig) => {
  for (const [family, path] of [
    ['plc5Typed', PLC5],
    ['slcProtTyped', SLC],
  ]) {
    it(`${family}Read and Write move integers, floats and strings`, async () => {
      const get = (address, count, size) => rig.api[`${family}Read`](path, address, count, size, TIMEOUT);
      await rig.api[`${family}Write`](path, 'N7:5', words(50, 60), 2, TIMEOUT);
      assert.deepEqual(await get('N7:4', 4, 2), words(4, 50, 60, 7));
      await rig.api[`${family}Write`](path, 'F8:2', floats(-1), 1, TIMEOUT);
      assert.deepEqual(await get('F8:1', 2, 4), floats(1.5, -1));
      assert.deepEqual((await get('ST9:0', 1, 88)).subarray(0, 11), Buffer.concat([dints(7), Buffer.from('MIXER 1')]));
      await fails(get('N99:0', 1, 2), OCX.OCX_ERR_REMOTE_EXTSTS_OFFSET + 6);
      await fails(get('N7:255', 2, 2), OCX.OCX_ERR_REMOTE_EXTSTS_OFFSET + 10);
    });
  }

  it('reaches the structured files of a PLC-5 by word range only', async () => {
    await rig.api.plc5WordRangeWrite(PLC5, 'T4:4.PRE', words(100, 25), 2, TIMEOUT);
    assert.deepEqual(await rig.api.plc5WordRangeRead(PLC5, 'T4:4', 3, 2, TIMEOUT), words(0, 100, 25));
    await fails(rig.api.plc5TypedRead(PLC5, 'T4:4', 1, 2, TIMEOUT), OCX.OCX_ERR_BADPARAM);
    await fails(rig.api.plc5WordRangeRead(PLC5, 'N7:0', 1, 2, TIMEOUT), OCX.OCX_ERR_BADPARAM);
  });

  it('changes only the bits of a mask', async () => {
    const commands = [
      { address: 'N7:15', andMask: 0xfffe, orMask: 0x100 },
      { address: 'O:010', andMask: 0xffff, orMask: 8 },
    ];
    await rig.api.plc5ReadModWrite(PLC5, commands, TIMEOUT);
    assert.deepEqual(await rig.api.plc5TypedRead(PLC5, 'N7:15', 1, 2, TIMEOUT), words(0x10e));
    assert.deepEqual(await rig.api.plc5TypedRead(PLC5, 'O:007', 2, 2, TIMEOUT), words(0, 8));
    await fails(rig.api.plc5ReadModWrite(PLC5, Array(21).fill(commands[0]), TIMEOUT), OCX.OCX_ERR_BADPARAM);
    await rig.api.slcReadModWrite(SLC, 'N7:15', 0xfff0, 0x101, TIMEOUT);
    assert.deepEqual(await rig.api.slcProtTypedRead(SLC, 'N7:15', 1, 2, TIMEOUT), words(0x10e));
    await fails(rig.api.slcReadModWrite(SLC, 'F8:0', 1, 1, TIMEOUT), OCX.OCX_ERR_BADPARAM);
  });

  it('refuses more than a packet holds, and the wrong family', async () => {
    const illegalCommand = OCX.OCX_ERR_REMOTE_STS_OFFSET + 1;
    assert.equal((await rig.api.slcProtTypedRead(SMALL_SLC, 'N7:0', 41, 2, TIMEOUT)).length, 82);
    await fails(rig.api.slcProtTypedRead(SMALL_SLC, 'N7:0', 42, 2, TIMEOUT), illegalCommand);
    await fails(rig.api.plc5TypedRead(SLC, 'N7:0', 1, 2, TIMEOUT), illegalCommand);
  });
};
