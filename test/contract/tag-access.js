const assert = require('node:assert/strict');
const {
  OCX,
  SLOT0,
  TIMEOUT,
  BOOL,
  INT,
  DINT,
  LINT,
  REAL,
  DWORD,
  STRING,
  read,
  write,
  batchOf,
  builtDatabase,
  dints,
  words,
  floats,
  fails,
} = require('./common');

module.exports = (rig) => {
  for (const form of ['accessTagData', 'accessTagDataAbortable', 'accessTagDataDb']) {
    async function run(...requests) {
      const batch = batchOf(...requests);
      if (form === 'accessTagDataDb') await rig.api[form](await builtDatabase(rig.api), batch);
      else await rig.api[form](SLOT0, batch, TIMEOUT);
      return batch;
    }

    it(`${form} reads each kind of tag`, async () => {
      const cases = [
        [read('Lint1', LINT), dints(1, 0x200000)],
        [read('LineRunning', BOOL), Buffer.of(0xff)],
        [read('Grid[1,3]', INT, 3), words(7, 8, 9)],
        [read('program:mainprogram.ft_01', REAL), floats(12.5)],
        [read('SpeedAlias', REAL), floats(120)],
        [read('Text', STRING), Buffer.concat([dints(5), Buffer.from('Hello')], 88)],
        [read('History', DINT, 20000), dints(...Array(20000).keys())],
      ];
      const batch = await run(...cases.map(([request]) => request));
      cases.forEach(([{ tagName }, bytes], i) =>
        assert.deepEqual([batch.results[i], batch.bytesOf(i)], [0, bytes], tagName),
      );
    });

    it(`${form} writes in order, and only the bits of a mask`, async () => {
      const batch = await run(
        write('Flags[1]', DWORD, dints(0xf0)),
        write('Flags[1]', DWORD, dints(0x0f), dints(0x3c)),
        write('Timer1.TT', BOOL, Buffer.of(1)),
        read('Flags', DWORD, 2),
        read('Timer1.TT', BOOL),
        read('Timer1.EN', BOOL),
      );
      assert.deepEqual([3, 4, 5].map(batch.bytesOf), [dints(0, 0xcc), Buffer.of(0xff), Buffer.of(0)]);
    });

    it(`${form} gives each access its own result`, async () => {
      const cases = [
        [read('Bad Name', DINT), 50],
        [read('Nothing', DINT), 55],
        [read('Numbers[999]', DINT, 2), 56],
        [read('Flags[2]', DWORD), 56],
        [read('Dint1', REAL), 53],
        [read('Valve.Secret', DINT), 54],
        [write('SerialNumber', DINT, dints(1)), 54],
        [write('Local:3:O.Data', DINT, dints(1)), 54],
        [write('Real1', REAL, floats(1), dints(1)), 1],
        [write('Numbers', DINT, dints(1, 2), dints(1, 1)), 1],
        [{ ...read('Dint1', DINT), opType: OCX.OCX_CIP_TAG_NO_OP }, -1],
        [read('Valve.Position', REAL), 0],
      ];
      const { results } = await run(...cases.map(([request]) => request));
      assert.deepEqual(
        [...results],
        cases.map(([, result]) => result),
      );
    });
  }

  it('reads a whole structure only through a tag database, and writes I/O only with the option', async () => {
    const db = await builtDatabase(rig.api, OCX.OCX_CIP_TAGDBOPT_ALLOW_IO_WRITE);
    const timer = await rig.api.getTagDbTagInfo(db, 'Timer1');
    const batch = batchOf(read('Timer1', timer), write('Local:3:O.Data', DINT, dints(1)));
    await rig.api.accessTagDataDb(db, batch);
    assert.deepEqual([...batch.results, batch.bytesOf(0)], [0, 0, dints(0, 5000, 0)]);
    await rig.api.accessTagData(SLOT0, batch, TIMEOUT);
    assert.deepEqual([...batch.results], [9, 54]);
  });

  it('leaves no result behind when the controller is out, and reaches the other controller', async () => {
    const batch = batchOf(read('Counter', DINT));
    await rig.api.accessTagData('P:1,S:1', batch, TIMEOUT);
    assert.equal(batch.results[0], 0);
    rig.plant.outage('p:1,s:1', true);
    await fails(rig.api.accessTagData('p:1,s:1', batch, 5), OCX.OCX_ERR_TIMEOUT);
    assert.equal(batch.results[0], -1);
  });

  it('takes the three connection sizes only', async () => {
    await rig.api.setTagAccessConnSize(OCX.OCX_TAGACC_CONNSIZE_SM);
    await fails(rig.api.setTagAccessConnSize(4), OCX.OCX_ERR_BADPARAM);
  });
};
