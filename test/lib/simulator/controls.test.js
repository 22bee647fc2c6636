const assert = require('node:assert/strict');
const { LOGGED_WRITES } = require('../../../dist/lib/simulator/record');
const { OCX, SLOT_0, PLC5, useSimulators, dintBatch, dintOf, fails } = require('./support');

describe('simulator: controls', () => {
  const start = useSimulators();

  it('refuses a bad request by name, and changes nothing', async () => {
    const { controls } = await start();
    const state = () => [controls.getController(), controls.getClock(), controls.getPanel(), dintOf(controls, 'Data')];
    const before = state();
    const cases = [
      ['setTag', { name: 'Nothing', data: [0] }, /"Nothing": the controller has no such tag/],
      ['setTag', { name: 'Data', data: [1, 2] }, /takes 4 bytes an element/],
      ['setTag', { name: 'Data', data: [1, 2, 3, 256] }, /data for Data must be/],
      ['setTag', 'Data', /must be an object/],
      ['getTag', { name: 'Data', path: 'p:1,s:2' }, /not a Logix controller/],
      ['setWords', { path: PLC5, address: 'N7:255', words: [1, 2] }, /no 2 words at N7:255/],
      ['setController', { mode: 'program', fault: 'big' }, /fault must be one of/],
      ['setController', { key: 'run', mode: 'program' }, /turn it to remote/],
      ['setController', { mod: 'program' }, /"mod" is not known/],
      ['setClock', { offset: 5, zoneMinutes: 9999 }, /zoneMinutes must be/],
      ['setSwitches', { value: 1000 }, /from 0 to 999/],
      ['setOutage', { path: 'p:1,s:9', out: true }, /no device/],
      ['download', { project: {} }, /loaded project/],
      ['failCall', { function: 'toString', returnCode: 1 }, /function must be one of/],
      ['failCall', { function: 'open' }, /either returnCode or hang/],
      ['getInput', {}, /open one first/],
    ];
    for (const [name, request, message] of cases) {
      assert.throws(() => controls[name](request), { name: 'ClxError', message });
    }
    assert.deepEqual(state(), before);
  });

  it('shows mode, key and faults in the status word', async () => {
    const { api, controls } = await start();
    const cases = [
      [{ key: 'program' }, 0x2070],
      [{ key: 'run', fault: 'minor-recoverable' }, 0x1160],
      [{ statusWord: 0xbeef }, 0xbeef],
      [{ key: 'remote', fault: 'major-recoverable' }, 0x3450],
    ];
    for (const [change, word] of cases) {
      controls.setController(change);
      assert.equal(await api.getDeviceIdStatus(SLOT_0, 100), word);
    }
  });

  it("keeps the controller's zone, and moves only simulated clocks", async () => {
    const { api, controls } = await start();
    controls.setClock({ zoneMinutes: -330, dst: true });
    const noon = { year: 2001, month: 6, dayOfWeek: 0, day: 15, hour: 12, minute: 0, second: 0, milliseconds: 0 };
    await api.setWCTime(SLOT_0, noon, 100);
    const { systemTime, timeZone, dstEnable } = await api.getWCTimeUTC(SLOT_0, 'read', 100);
    assert.deepEqual([systemTime.hour, systemTime.minute, timeZone, dstEnable], [16, 30, 'GMT-05:30', 1]);

    await api.getWCTimeUTC(SLOT_0, 'set-module-clock', 100);
    await api.setWCTime('p:1,s:1', 'module-time', 100);
    assert.equal((await api.getWCTime('p:1,s:1', 'read', 100)).systemTime.year, 2001);
    assert.notEqual(new Date().getFullYear(), 2001);
    await fails(api.setWCTime(SLOT_0, { ...noon, day: 31 }, 100), OCX.OCX_ERR_BADPARAM);
    await fails(api.getWCTimeUTC('p:1,s:1', 'read', 100), OCX.OCX_CIP_INVALID_REQUEST);
  });

  it('records calls and the newest writes in order, as data that can be cloned', async () => {
    const { api, controls } = await start();
    const values = Array.from({ length: LOGGED_WRITES + 5 }, (_, index) => index);
    await api.accessTagData(SLOT_0, dintBatch(Array(values.length).fill('Data'), values), 100);
    const record = controls.getRecord();
    assert.deepEqual(record.calls, { open: 1, accessTagData: 1 });
    assert.deepEqual([record.accesses, record.droppedWrites], [values.length, 5]);
    assert.deepEqual(
      record.writes.map(({ data }) => data.readInt32LE()),
      values.slice(5),
    );
    assert.equal(structuredClone(record).writes[0].target, 'Data');
  });
});
