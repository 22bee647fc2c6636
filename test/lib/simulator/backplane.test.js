const assert = require('node:assert/strict');
const { OCX, useSimulators, fails, until } = require('./support');

const SIZES = { inputSize: 4, outputSize: 2, rpi: 2 };

describe('simulator: the originator', () => {
  const start = useSimulators();

  async function register(answer = () => ({ status: 0 })) {
    const simulator = await start();
    const connects = [];
    const services = [];
    const handlers = [
      (request) => connects.push(request) && answer(request),
      (request) => services.push(request) && { status: OCX.OCX_CIP_DEFER_RESPONSE },
    ];
    const objHandle = await simulator.api.registerAssemblyObj(7n, ...handlers);
    return { ...simulator, connects, services, handlers, objHandle };
  }

  it('exchanges images, with the run bit in the status bytes', async () => {
    const { api, controls, connects } = await register();
    controls.openConnection({ ...SIZES, configData: [9] });
    const { connHandle, rxDataSize, txDataSize, otApi, configData } = connects[0];
    assert.deepEqual([rxDataSize, txDataSize, otApi, [...configData]], [6, 4, 2000, [9]]);
    controls.setOutput({ data: [5], offset: 1 });
    await api.waitForRxData(connHandle, 30_000);
    assert.deepEqual([...(await api.readConnected(connHandle, 0, 6))], [1, 0, 0, 0, 0, 5]);

    controls.setController({ mode: 'program' });
    await api.writeConnected(connHandle, Buffer.of(8), 3);
    await until(() => controls.getInput()[3] === 8);
    assert.deepEqual([...(await api.readConnected(connHandle, 0, 1))], [0]);
  });

  it('holds data back until the RPI, and keeps the two ways of writing apart', async () => {
    const { api, controls, connects } = await register();
    controls.openConnection({ ...SIZES, rpi: 60_000 });
    const { connHandle } = connects[0];
    await fails(api.readConnected(connHandle, 0, 6), OCX.OCX_ERR_NODATA);
    await fails(api.readConnected(connHandle, 1, 6), OCX.OCX_ERR_BADPARAM);
    await fails(api.waitForRxData(connHandle, 1), OCX.OCX_ERR_TIMEOUT);
    await fails(api.writeConnected(connHandle, Buffer.of(1), 4), OCX.OCX_ERR_BADPARAM);
    await api.writeConnected(connHandle, Buffer.of(1), 0);
    assert.equal(controls.getInput()[0], 0);
    await api.immediateOutput(connHandle);
    assert.equal(controls.getInput()[0], 1);
    await fails(api.writeConnectedImmediate(connHandle, Buffer.alloc(4), 0), OCX.OCX_ERR_INVALID);
  });

  it('reports a refusal, and takes a callback that throws as one', async () => {
    const { controls } = await register(({ instance }) =>
      instance === 4 ? { status: 1, extendedStatus: OCX.OCX_CIP_EX_BAD_SIZE } : assert.fail(),
    );
    const { open, status, extendedStatus } = controls.openConnection(SIZES);
    assert.deepEqual([open, status, extendedStatus], [false, 1, 0x109]);
    assert.equal(controls.openConnection({ ...SIZES, configInstance: 5 }).status, 1);
    assert.deepEqual(controls.listConnections(), []);
  });

  it('closes connections during Unregister and Close, and brings back one that is kept up', async () => {
    const { api, controls, connects, handlers, objHandle } = await register();
    await fails(api.registerAssemblyObj(0n, ...handlers), OCX.OCX_ERR_ALREADY_REGISTERED);
    controls.openConnection({ ...SIZES, keepUp: true });
    controls.nullOpen({ configData: [3] });
    await api.unregisterAssemblyObj(objHandle);
    await api.registerAssemblyObj(0n, ...handlers);
    await until(() => controls.listConnections()[0].open);
    await api.close();
    const { OCX_CIP_CONN_OPEN: open, OCX_CIP_CONN_OPEN_COMPLETE: complete, OCX_CIP_CONN_CLOSE: close } = OCX;
    assert.deepEqual(
      connects.map(({ reason }) => reason),
      [open, complete, OCX.OCX_CIP_CONN_NULLOPEN, close, open, complete, close],
    );
    assert.deepEqual([...connects[4].configData], [3]);
  });

  it('takes exactly one response to a message, under its whole handle', async () => {
    const { api, controls, services } = await register();
    const reply = controls.sendMessage({ service: 0x10, data: [1, 2], timeout: 60_000 });
    const { msgHandle, data } = services[0];
    await fails(api.msgResponse(BigInt(Number(msgHandle)), 0x10, data, 0, 0), OCX.OCX_ERR_BADPARAM);
    await fails(api.msgResponse(msgHandle, 0x0e, data, 0, 0), OCX.OCX_ERR_BADPARAM);
    await api.msgResponse(msgHandle, 0x10, data, 9, 3);
    assert.deepEqual(await reply, { status: 9, extendedStatus: 3, timedOut: false, data: Buffer.of(1, 2) });
    await fails(api.msgResponse(msgHandle, 0x10, data, 0, 0), OCX.OCX_ERR_BADPARAM);
  });

  it('keeps a message open after its sender has given up', async () => {
    const { api, controls, services } = await register();
    assert.equal((await controls.sendMessage({ service: 0x0e, timeout: 1 })).timedOut, true);
    assert.equal(controls.getModule().openMessages, 1);
    await api.msgResponse(services[0].msgHandle, 0x0e, Buffer.alloc(0), 0, 0);
    assert.equal(controls.getModule().openMessages, 0);
  });
});
