const assert = require('node:assert/strict');
const { OCX, fails, assertHas } = require('./common');

module.exports = (rig) => {
  it('changes its identity but for the serial number and slot', async () => {
    const before = await rig.api.getIdObject();
    const changes = {
      vendorId: 9,
      deviceType: 8,
      productCode: 7,
      majorRevision: 6,
      minorRevision: 5,
      name: 'x'.repeat(31),
    };
    await rig.api.setIdObject({ ...changes, serialNo: 1, slot: 0 });
    assert.deepEqual(await rig.api.getIdObject(), { ...before, ...changes });
    assertHas(await rig.api.getVersionInfo(), { apiSeries: 1 });
  });

  it('has four LEDs, four characters and three switches', async () => {
    await rig.api.setLED(3, OCX.OCX_LED_STATE_YELLOW);
    assert.equal(await rig.api.getLED(3), OCX.OCX_LED_STATE_YELLOW);
    await fails(rig.api.setLED(4, 0), OCX.OCX_ERR_BADPARAM);
    await rig.api.setDisplay('RUN ');
    await fails(rig.api.setDisplay('RUN'), OCX.OCX_ERR_BADPARAM);
    assert.equal(await rig.api.getDisplay(), 'RUN ');
    rig.plant.setSwitches(907);
    assert.equal((await rig.api.getSwitchPosition()) & 0xfff0, 0x9070);
  });

  it('keeps its status and a masked status word', async () => {
    await rig.api.setModuleStatus(OCX.OCX_MODULE_STATUS_FLASHING);
    await fails(rig.api.setModuleStatus(3), OCX.OCX_ERR_BADPARAM);
    assert.equal(await rig.api.getModuleStatus(), OCX.OCX_MODULE_STATUS_FLASHING);
    await rig.api.setModuleStatusWord(0x1234, 0xffff);
    await rig.api.setModuleStatusWord(0xffff, 0x0f00);
    assert.equal(await rig.api.getModuleStatusWord(), 0x1f34);
  });

  it('gives error texts and a CRC without a handle', async () => {
    await rig.api.close();
    assert.match(await rig.api.errorString(OCX.OCX_ERR_TIMEOUT), /^[ -~]{5,79}$/);
    await fails(rig.api.errorString(9999), OCX.OCX_ERR_BADPARAM);
    assert.equal(await rig.api.calculateCRC(Buffer.from('123456789')), 0xbb3d);
  });
};
