const assert = require('node:assert/strict');
const { OCX, fails, assertHas } = require('./common');
const { until } = require('../support/until');

module.exports = (rig) => {
  const listen = (onService) => rig.api.registerAssemblyObj(3n, assert.fail, onService);

  it('answers several deferred messages in any order, each once', async () => {
    const seen = [];
    const objHandle = await listen((request) => (seen.push(request), { status: OCX.OCX_CIP_DEFER_RESPONSE }));
    const replies = [1, 2].map((n) =>
      rig.plant.sendMessage({
        service: 0x10,
        instance: 7,
        attribute: 3,
        offset: 9,
        slot: 1,
        data: [n],
        timeout: 30000,
      }),
    );
    await until(() => seen.length === 2, 'both requests');
    assertHas(seen[0], {
      objHandle,
      regParam: 3n,
      instance: 7,
      serviceCode: 0x10,
      attribute: 3,
      offset: 9,
      fromSlot: 1,
      data: Buffer.of(1),
    });
    if (process.arch !== 'ia32') assert.ok(seen[0].msgHandle > 2n ** 53n);
    await rig.api.msgResponse(seen[1].msgHandle, 0x10, Buffer.alloc(0), OCX.OCX_CIP_BAD_ATTR, 0x1234);
    await rig.api.msgResponse(seen[0].msgHandle, 0x10, Buffer.of(4, 5), 0, 0);
    assertHas(await replies[0], { status: 0, data: Buffer.of(4, 5) });
    assertHas(await replies[1], { status: OCX.OCX_CIP_BAD_ATTR, extendedStatus: 0x1234 });
    await fails(rig.api.msgResponse(seen[0].msgHandle, 0x10, Buffer.alloc(0), 0, 0), OCX.OCX_ERR_BADPARAM);
  });

  it('answers at once without echoing the request', async () => {
    await listen(() => ({ status: OCX.OCX_SUCCESS }));
    assertHas(await rig.plant.sendMessage({ service: 0x10, data: [1, 2] }), { status: 0, data: Buffer.alloc(0) });
  });

  it('refuses when the handler throws', async () => {
    await listen(assert.fail);
    assertHas(await rig.plant.sendMessage({ service: 0x0e }), { status: OCX.OCX_CIP_FAILURE });
  });
};
