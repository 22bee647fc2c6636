const assert = require('node:assert/strict');
const { execFile } = require('node:child_process');
const { promisify } = require('node:util');
const { OCX, SLOT_0, PLC5, useSimulators, dintBatch, dintOf, fails, until } = require('./support');

describe('simulator: sessions and failures', () => {
  const start = useSimulators();

  it('needs a handle for all but four of its 58 functions', async () => {
    const { api } = await start();
    await api.close();
    const guarded = Object.keys(api).filter((name) => !/^(open|openNB|errorString|calculateCRC)$/.test(name));
    assert.equal(guarded.length, 54);
    for (const name of guarded) await fails(api[name](), OCX.OCX_ERR_NOACCESS);
    assert.equal(await api.calculateCRC(Buffer.from('123456789')), 0xbb3d);
  });

  it('opens once, and after OpenNB serves only the front panel', async () => {
    const { api, controls } = await start();
    await fails(api.openNB(), OCX.OCX_ERR_REOPEN);
    await api.close();
    await api.openNB();
    await api.setDisplay('RUN ');
    await api.setLED(2, OCX.OCX_LED_STATE_YELLOW);
    assert.deepEqual(controls.getPanel(), { display: 'RUN ', leds: [1, 0, 3, 0], status: 0, switches: 0 });
    await fails(api.getModuleStatusWord(), OCX.OCX_ERR_NOACCESS);
    await fails(api.getDeviceIdStatus(SLOT_0, 100), OCX.OCX_ERR_NOACCESS);
  });

  it('refuses bad panel values, and gives the switches as BCD', async () => {
    const { api, controls } = await start();
    for (const text of ['abc', 'abcde', 'caf\xe9']) await fails(api.setDisplay(text), OCX.OCX_ERR_BADPARAM);
    await fails(api.setLED(4, 0), OCX.OCX_ERR_BADPARAM);
    await fails(api.setLED(1, 4), OCX.OCX_ERR_BADPARAM);
    controls.setSwitches({ value: 907 });
    assert.equal(await api.getSwitchPosition(), 0x9070);
  });

  it("takes paths only in the library's form", async () => {
    const { api } = await start();
    for (const path of ['1,0', '0', '', 'p:1,s:0,', 'p:1, s:0', 'p:1,s:300']) {
      await fails(api.getDeviceIdStatus(path, 1), OCX.OCX_ERR_BADPARAM);
    }
    await fails(api.getDeviceIdStatus('p:1,s:7', 60_000), OCX.OCX_ERR_NODEVICE);
    await fails(api.getDeviceIdStatus('p:1,s:5,p:2,t:192.0.2.99', 1), OCX.OCX_ERR_TIMEOUT);
    assert.equal((await api.getDeviceIdObject('P:1,S:1', 1)).majorRevision, 15);
  });

  it('lacks the functions that it is told to omit', async () => {
    const { api, missing } = await start({ omit: ['waitForRxData'] });
    assert.deepEqual(missing, ['waitForRxData']);
    await assert.rejects(api.waitForRxData(1, 1), { code: 'CLX_MISSING_EXPORT' });
  });

  it('cuts off a bridge and all behind it, without delaying other routes', async () => {
    const { api, controls } = await start();
    controls.setOutage({ path: 'p:1,s:5', out: true });
    await fails(api.plc5TypedRead(PLC5, 'N7:0', 1, 2, 1), OCX.OCX_ERR_TIMEOUT);
    const dead = api.plc5TypedRead(PLC5, 'N7:0', 1, 2, 65_000).catch(() => 'dead route');
    assert.equal(await Promise.race([dead, api.getDeviceIdStatus(SLOT_0, 1)]), 0x3060);
    controls.setOutage({ path: 'p:1,s:5', out: false });
    assert.deepEqual([...(await api.plc5TypedRead(PLC5, 'N7:5', 1, 2, 1))], [5, 0]);
  });

  it('fails the calls that were ordered to fail, before or after their effect', async () => {
    const { api, controls } = await start();
    const write = (value) => api.accessTagData(SLOT_0, dintBatch(['Data'], [value]), 100);
    controls.failCall({ function: 'accessTagData', returnCode: 14, skip: 1 });
    await write(1);
    await fails(write(2), 14);
    assert.equal(dintOf(controls, 'Data'), 1);
    controls.failCall({ function: 'accessTagData', returnCode: 5, afterEffect: true });
    await fails(write(3), 5);
    assert.equal(dintOf(controls, 'Data'), 3);
    await write(4);
  });

  it('hangs a call until the failures are cleared', async () => {
    const { api, controls } = await start();
    controls.failCall({ function: 'getDisplay', hang: true });
    const hung = api.getDisplay();
    await api.setDisplay('LATE');
    controls.clearFailures();
    assert.equal(await hung, 'LATE');
  });

  it('stays off the backplane after a fatal fault until it is opened again', async () => {
    const { api, controls } = await start();
    let faults = 0;
    await api.registerFatalFaultRtn(() => faults++);
    assert.deepEqual([controls.fatalFault(), faults], [{ handled: true }, 1]);
    await fails(api.getDeviceIdStatus(SLOT_0, 1), OCX.OCX_ERR_NODEVICE);
    await api.close();
    await api.open();
    assert.equal(await api.getDeviceIdStatus(SLOT_0, 1), 0x3060);
  });

  it('resets unless a handler refuses or throws', async () => {
    const { api, controls } = await start();
    assert.deepEqual(controls.requestReset(), { handled: false, accepted: true });
    for (const handler of [() => OCX.OCX_ERR_INVALID, () => assert.fail()]) {
      await api.registerResetReqRtn(handler);
      assert.deepEqual(controls.requestReset(), { handled: true, accepted: false });
    }
  });

  it('lets timers run during an unbroken chain of calls', async () => {
    const { api } = await start({ callCosts: true });
    let fired = false;
    setTimeout(() => (fired = true), 5);
    const deadline = Date.now() + 30_000;
    while (!fired && Date.now() < deadline) await api.getDeviceIdStatus(SLOT_0, 1);
    assert.ok(fired);
  });

  it('settles every pending call when it is disposed of', async () => {
    const { api, controls, dispose } = await start();
    controls.setOutage({ out: true });
    controls.failCall({ function: 'getLED', hang: true });
    const pending = Promise.allSettled([api.getDeviceIdStatus(SLOT_0, 65_000), api.getLED(0), api.sleep(65_000)]);
    await until(() => controls.getRecord().calls.sleep === 1);
    await api.getDisplay();
    dispose();
    assert.deepEqual(
      (await pending).map(({ reason }) => reason?.returnCode),
      [OCX.OCX_ERR_TIMEOUT, OCX.OCX_ERR_NOACCESS, undefined],
    );
  });

  it('leaves no timer behind', async () => {
    const script = `
      const timers = new Set();
      require('node:async_hooks').createHook({
        init: (id, type) => type === 'Timeout' && timers.add(id),
        destroy: (id) => timers.delete(id),
      }).enable();
      const { api, controls, dispose } = require(process.argv[1]).createSimulator();
      api.open().then(() => api.registerAssemblyObj(0n, () => ({ status: 0 }), () => ({ status: 129 }))).then(() => {
        controls.openConnection({ inputSize: 4, outputSize: 4, keepUp: true });
        controls.sendMessage({ service: 14, timeout: 65000 });
        const before = timers.size;
        dispose();
        setImmediate(() => setImmediate(() => console.log(before > 0, timers.size)));
      });`;
    const entry = require.resolve('../../../dist/lib/simulator');
    const env = { ...process.env, FORCE_COLOR: '0' };
    const { stdout } = await promisify(execFile)(process.execPath, ['-e', script, entry], { env });
    assert.equal(stdout.trim(), 'true 0');
  });
});
