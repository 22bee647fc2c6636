const assert = require('node:assert/strict');
const { OCX, SLOT0, TIMEOUT, BOOL, DINT, REAL, DWORD, STRING, builtDatabase, fails, assertHas } = require('./common');

module.exports = (rig) => {
  async function structOf(db, tag) {
    const { hStruct } = await rig.api.getTagDbTagInfo(db, tag);
    const info = await rig.api.getStructInfo(db, hStruct);
    const members = await Promise.all(
      Array.from({ length: info.numMbr }, (_, id) => rig.api.getStructMbrInfo(db, hStruct, id)),
    );
    return { info, members: members.filter(({ name }) => !name.startsWith('ZZZZZZZZZZ')) };
  }

  it('lists symbols with their types, dimensions and attributes', async () => {
    const db = await rig.api.createTagDbHandle(SLOT0, TIMEOUT);
    const count = await rig.api.buildTagDb(db);
    const symbols = await Promise.all(Array.from({ length: count }, (_, id) => rig.api.getSymbolInfo(db, id)));
    const named = Object.fromEntries(symbols.map((symbol) => [symbol.name, symbol]));
    assert.deepEqual(named.Cube, { name: 'Cube', ...REAL, hStruct: 0, xDim: 2, yDim: 3, zDim: 4, fAttr: 0 });
    assertHas(named.Flags, { ...DWORD, xDim: 2 });
    assertHas(named.Text, STRING);
    assertHas(named.Valve, { eleSize: 0 });
    assertHas(named.SpeedAlias, { ...REAL, fAttr: OCX.OCXCIPTAGDBSYM_ATTR_ALIAS });
    assertHas(named['Local:3:O'], { fAttr: OCX.OCXCIPTAGDBSYM_ATTR_IO });
    assertHas(named['Program:MainProgram.Step'], DINT);
    assert.ok(named['Task:MainTask']);
    await fails(rig.api.getSymbolInfo(db, count), OCX.OCX_ERR_BADPARAM);
  });

  it('describes structures, with members in alphabetical or native order', async () => {
    const db = await builtDatabase(rig.api);
    const { info, members } = await structOf(db, 'Station');
    assertHas(info, { name: 'StationData', daSize: 136, ioType: OCX.OCX_CIP_STRUCT_IOTYPE_MEM, numMbr: 8 });
    const placed = members.map(({ name, daOfs }) => `${name}@${daOfs}`).join(' ');
    assert.equal(placed, 'Count@92 Cyl@96 Dwell@108 Faulted@88 Name@0 Running@88 Temps@120');
    assertHas(members[3], { ...BOOL, bitId: 1, fAttr: OCX.OCXCIPTAGDBSTRUCTMBR_ATTR_ALIAS, baseMbrId: 7 });
    assertHas(members[6], { ...REAL, arrDim: 4, hStruct: 0 });
    assertHas((await structOf(db, 'Valve')).info, { daSize: 0, ioType: OCX.OCX_CIP_STRUCT_IOTYPE_NA });
    await fails(rig.api.getStructInfo(db, 0), OCX.OCX_ERR_BADPARAM);

    const native = await builtDatabase(rig.api, OCX.OCX_CIP_TAGDBOPT_STRUCT_MBR_ORDER_NATIVE);
    assert.deepEqual(
      (await structOf(native, 'Wide1')).members.map(({ name, daOfs }) => `${name}@${daOfs}`),
      ['Small@0', 'Big@8', 'Ratio@16'],
    );
  });

  it('describes a full name', async () => {
    const db = await builtDatabase(rig.api);
    assertHas(await rig.api.getTagDbTagInfo(db, 'cube[1,2,3]'), {
      ...REAL,
      xDim: 2,
      yDim: 3,
      zDim: 4,
      xIdx: 1,
      yIdx: 2,
      zIdx: 3,
    });
    await fails(rig.api.getTagDbTagInfo(db, 'Station.Nothing'), OCX.OCX_CIP_MEMBER_UNDEFINED);
  });

  it('is empty, then current, stale after a download, and gone once deleted', async () => {
    const db = await rig.api.createTagDbHandle(SLOT0, TIMEOUT);
    await fails(rig.api.testTagDbVer(db), OCX.OCX_ERR_OBJEMPTY);
    await rig.api.buildTagDb(db);
    await rig.api.testTagDbVer(db);
    rig.plant.download();
    await fails(rig.api.testTagDbVer(db), OCX.OCX_ERR_VERMISMATCH);
    await rig.api.deleteTagDbHandle(db);
    await fails(rig.api.testTagDbVer(db), OCX.OCX_ERR_NOACCESS);
  });
};
