const assert = require('node:assert/strict');
const { OCX, dints, fails, assertHas } = require('./common');
const { until } = require('../support/until');

const REG_PARAM = process.arch === 'ia32' ? 0xfedcba98n : 0xfedcba9876543211n;
const ACCEPT = () => ({ status: OCX.OCX_SUCCESS });

module.exports = (rig) => {
  async function connect(settings, answer = ACCEPT) {
    const seen = [];
    const objHandle = await rig.api.registerAssemblyObj(REG_PARAM, (request) => (seen.push(request), answer()), ACCEPT);
    const connection = await rig.plant.openConnection({ inputSize: 4, outputSize: 8, rpi: 2, ...settings });
    return { seen, objHandle, connection, handle: seen[0].connHandle };
  }

  it('tells connect_proc of an open, its completion, new configuration and the close', async () => {
    const { seen, objHandle, connection, handle } = await connect({
      configData: [1, 2, 3],
      serial: 0xdeadbeef,
      vendor: 7,
    });
    assert.deepEqual(seen[0], {
      objHandle,
      connHandle: handle,
      regParam: REG_PARAM,
      reason: OCX.OCX_CIP_CONN_OPEN,
      instance: 4,
      producerCP: 1,
      consumerCP: 2,
      otApi: 2000,
      toApi: 2000,
      originatorSerial: 0xdeadbeef,
      originatorVendor: 7,
      rxDataSize: 12,
      txDataSize: 4,
      configData: Buffer.of(1, 2, 3),
    });
    await connection.nullOpen([9]);
    await connection.close();
    assert.deepEqual(
      seen.map(({ reason }) => reason),
      [0, 2, 3, 1],
    );
    assert.deepEqual(seen[2].configData, Buffer.of(9));
    await fails(rig.api.immediateOutput(handle), OCX.OCX_ERR_BADPARAM);
  });

  it('passes a refusal on', async () => {
    const refusal = { status: OCX.OCX_CIP_FAILURE, extendedStatus: OCX.OCX_CIP_EX_BAD_SIZE };
    assertHas((await connect({}, () => refusal)).connection, refusal);
  });

  it('refuses when the handler throws', async () => {
    assertHas((await connect({}, assert.fail)).connection, { status: OCX.OCX_CIP_FAILURE });
  });

  it('receives the output image behind its run bit', async () => {
    const { connection, handle } = await connect();
    const received = (bytes) =>
      until(
        () =>
          rig.api.readConnected(handle, 0, 12).then(
            (image) => image.equals(bytes),
            () => false,
          ),
        'the image',
      );
    connection.setOutput(dints(5, 6));
    await received(dints(1, 5, 6));
    connection.setRun(false);
    await received(dints(0, 5, 6));
    assert.deepEqual(await rig.api.readConnected(handle, 8, 4), dints(6));
    await fails(rig.api.readConnected(handle, 9, 4), OCX.OCX_ERR_BADPARAM);
    const waiting = rig.api.waitForRxData(handle, 30000);
    await (rig.plant.missing.length > 0 ? assert.rejects(waiting, { code: 'CLX_MISSING_EXPORT' }) : waiting);
  });

  it('has no data before the first packet', async () => {
    const { handle } = await connect({ rpi: 60000 });
    await fails(rig.api.readConnected(handle, 0, 4), OCX.OCX_ERR_NODATA);
    if (rig.plant.missing.length === 0) await fails(rig.api.waitForRxData(handle, 5), OCX.OCX_ERR_TIMEOUT);
  });

  for (const [used, other] of [
    ['writeConnected', 'writeConnectedImmediate'],
    ['writeConnectedImmediate', 'writeConnected'],
  ]) {
    it(`sends the input image with ${used}, and then refuses ${other}`, async () => {
      const { connection, handle } = await connect();
      await rig.api[used](handle, Buffer.of(7, 8), 1);
      await rig.api.immediateOutput(handle);
      assert.deepEqual(connection.input(), Buffer.of(0, 7, 8, 0));
      await fails(rig.api[used](handle, Buffer.of(7, 8), 3), OCX.OCX_ERR_BADPARAM);
      await fails(rig.api[other](handle, dints(1), 0), OCX.OCX_ERR_INVALID);
    });
  }

  it('keeps the first registration, and calls back during Unregister', async () => {
    const { seen, objHandle } = await connect();
    await fails(rig.api.registerAssemblyObj(0n, ACCEPT, ACCEPT), OCX.OCX_ERR_ALREADY_REGISTERED);
    await fails(rig.api.unregisterAssemblyObj(objHandle + 1), OCX.OCX_ERR_INVALID_OBJHANDLE);
    await rig.api.unregisterAssemblyObj(objHandle);
    assert.equal(seen.at(-1).reason, OCX.OCX_CIP_CONN_CLOSE);
  });

  it('calls back during Close', async () => {
    const { seen } = await connect();
    await rig.api.close();
    assert.equal(seen.at(-1).reason, OCX.OCX_CIP_CONN_CLOSE);
  });
};
