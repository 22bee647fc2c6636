const assert = require('node:assert/strict');
const { OCX, SLOT0, TIMEOUT, fails } = require('./common');

module.exports = (rig) => {
  it('refuses a second Open, and calls after Close', async () => {
    await fails(rig.api.open(), OCX.OCX_ERR_REOPEN);
    await rig.api.sleep(1);
    await rig.api.close();
    await fails(rig.api.getDisplay(), OCX.OCX_ERR_NOACCESS);
    await fails(rig.api.close(), OCX.OCX_ERR_NOACCESS);
  });

  it('gives OpenNB the front panel and not the backplane', async () => {
    await rig.api.close();
    await rig.api.openNB();
    await rig.api.setDisplay('SIDE');
    assert.equal(await rig.api.getDisplay(), 'SIDE');
    await fails(rig.api.getDeviceIdObject(SLOT0, TIMEOUT), OCX.OCX_ERR_NOACCESS);
    await fails(rig.api.getModuleStatusWord(), OCX.OCX_ERR_NOACCESS);
  });

  it('reports a fatal fault', async () => {
    let faults = 0;
    await rig.api.registerFatalFaultRtn(() => faults++);
    assert.deepEqual(await rig.plant.fatalFault(), { handled: true });
    assert.equal(faults, 1);
  });

  it('reboots on a reset request unless a handler refuses or throws', async () => {
    assert.deepEqual(await rig.plant.requestReset(), { handled: false, accepted: true });
    for (const [handler, accepted] of [
      [() => OCX.OCX_ERR_INVALID, false],
      [() => OCX.OCX_SUCCESS, true],
      [assert.fail, false],
    ]) {
      await rig.api.registerResetReqRtn(handler);
      assert.deepEqual(await rig.plant.requestReset(), { handled: true, accepted });
    }
  });
};
