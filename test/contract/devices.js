const assert = require('node:assert/strict');
const { OCX, SLOT0, TIMEOUT, NOBODY, fails, assertHas } = require('./common');

const LEAP_NOON = { year: 2040, month: 2, dayOfWeek: 3, day: 29, hour: 12, minute: 0, second: 0, milliseconds: 0 };
const hourOf = (micros, epoch) => new Date(Number(micros / 1000n) + Date.UTC(epoch, 0)).toISOString().slice(0, 13);

module.exports = (rig) => {
  it('describes the chassis and its devices', async () => {
    assert.deepEqual(await rig.api.getActiveNodeTable(), { rackSize: 10, occupied: 0b111111 });
    assertHas(await rig.api.getDeviceIdObject(SLOT0, TIMEOUT), {
      vendorId: 1,
      deviceType: 14,
      productCode: 168,
      majorRevision: 36,
      name: '1756-L85E',
    });
    assert.equal(
      (await rig.api.getDeviceIdStatus(SLOT0, TIMEOUT)) & 0x30f0,
      OCX.OCX_ID_STATUS_RUN | OCX.OCX_ID_STATUS_KEY_REMOTE,
    );
    assertHas(await rig.api.getDeviceICPObject('p:1,s:3', TIMEOUT), {
      moduleAddress: 3,
      rackMajorRev: 2,
      rackMinorRev: 1,
      rackSize: 10,
    });
    assertHas(await rig.api.getExDevObject('p:1,s:5', TIMEOUT), {
      name: '1756-EN2T',
      ports: [
        { portNum: 1, portUse: 1 },
        { portNum: 2, portUse: 4 },
      ],
    });
    await fails(rig.api.getExDevObject('p:1,s:2', TIMEOUT), OCX.OCX_CIP_INVALID_REQUEST);
  });

  it('tells a malformed path, an empty slot and a silent address apart', async () => {
    await fails(rig.api.getDeviceIdStatus('1,2', 5), OCX.OCX_ERR_BADPARAM);
    await fails(rig.api.getDeviceIdStatus('p:1,s:7', 5), OCX.OCX_ERR_NODEVICE);
    await fails(rig.api.getDeviceIdStatus(NOBODY, 5), OCX.OCX_ERR_TIMEOUT);
  });

  it('keeps one clock, seen in UTC since 1970 and locally since 1972', async () => {
    rig.plant.setClock({ zoneMinutes: -300, dst: true, dstMinutes: 60 });
    await rig.api.setWCTimeUTC(SLOT0, LEAP_NOON, TIMEOUT);
    const local = await rig.api.getWCTime(SLOT0, 'read', TIMEOUT);
    assert.equal(hourOf(local.currentValue, 1972), '2040-02-29T08');
    assertHas(local.systemTime, { year: 2040, month: 2, dayOfWeek: 3, day: 29, hour: 8 });
    await rig.api.setWCTime(SLOT0, LEAP_NOON, TIMEOUT);
    const utc = await rig.api.getWCTimeUTC(SLOT0, 'read', TIMEOUT);
    assert.equal(hourOf(utc.currentUtcValue, 1970), '2040-02-29T16');
    assertHas(utc, { dstOffset: 60, dstEnable: 1 });
    assert.match(utc.timeZone, /^GMT-05:00\b/);
  });

  it('takes a NULL struct to mean the clock of the module', async () => {
    await rig.api.setWCTimeUTC(SLOT0, LEAP_NOON, TIMEOUT);
    await rig.api.setWCTimeUTC(SLOT0, 'module-time', TIMEOUT);
    const { currentUtcValue } = await rig.api.getWCTimeUTC(SLOT0, 'read', TIMEOUT);
    assert.ok(Math.abs(Number(currentUtcValue / 1000n) - Date.now()) < 600000);
    assert.equal(await rig.api.getWCTime(SLOT0, 'set-module-clock', TIMEOUT), undefined);
  });

  it('refuses an impossible date, an old controller and a device without a clock', async () => {
    await fails(rig.api.setWCTime(SLOT0, { ...LEAP_NOON, day: 30 }, TIMEOUT), OCX.OCX_ERR_BADPARAM);
    await fails(rig.api.getWCTimeUTC('p:1,s:1', 'read', TIMEOUT), OCX.OCX_CIP_INVALID_REQUEST);
    await fails(rig.api.getWCTime('p:1,s:2', 'read', TIMEOUT), OCX.OCX_CIP_INVALID_REQUEST);
  });
};
