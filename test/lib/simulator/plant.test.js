const assert = require('node:assert/strict');
const { productionRecord } = require('../../../dist/lib/simulator');
const { SLOT_0, SLC, useSimulators, dintBatch, dint, dintOf, real, realOf, until } = require('./support');

describe('simulator: the demo plant', () => {
  const start = useSimulators();

  it('follows its setpoint, counts parts and keeps its tank in range', async () => {
    const { controls } = await start();
    for (let second = 0; second < 60; second++) {
      controls.scan({ count: 10 });
      assert.ok(Math.abs(realOf(controls, 'TankLevel') - 57.5) < 30);
    }
    assert.equal(dintOf(controls, 'Heartbeat'), 600);
    assert.equal(dintOf(controls, 'PartCount'), 119);
    assert.ok(Math.abs(realOf(controls, 'LineSpeed') - 120) < 1);
    controls.setTag({ name: 'SpeedAlias', data: real(60) });
    controls.scan({ count: 30 });
    assert.ok(Math.abs(realOf(controls, 'LineSpeed') - 60) < 1);
    controls.setTag({ name: 'LineEnable', data: [0] });
    controls.scan({ count: 50 });
    assert.deepEqual([realOf(controls, 'LineSpeed'), realOf(controls, 'Motors[49].Speed')], [0, 0]);
    assert.deepEqual([...controls.getTag({ name: 'LineRunning' })], [0]);
  });

  it('recovers from any value that a flow writes', async () => {
    const { controls } = await start();
    const reals = ['SpeedSetpoint', 'TankLevel', 'Temperature'];
    for (const value of [NaN, Infinity, -Infinity, 3e38]) {
      for (const name of reals) controls.setTag({ name, data: real(value) });
      controls.scan();
      for (const name of ['LineSpeed', 'TankLevel', 'Temperature']) assert.ok(Number.isFinite(realOf(controls, name)));
    }
    controls.setTag({ name: 'Heartbeat', data: dint(2 ** 31 - 1) });
    controls.scan();
    assert.equal(dintOf(controls, 'Heartbeat'), -(2 ** 31));
  });

  it('stands still in program mode and after a major fault, and goes on after a download', async () => {
    const { controls } = await start();
    for (const change of [{ mode: 'program' }, { mode: 'run', fault: 'major-recoverable' }]) {
      controls.setController(change);
      controls.scan();
    }
    assert.equal(dintOf(controls, 'Heartbeat'), 0);
    controls.setController({ fault: 'none' });
    controls.download({ variant: 'changed' });
    controls.scan();
    assert.equal(dintOf(controls, 'Heartbeat'), 1);
  });

  it('moves by itself, in the data tables too', async () => {
    const { controls } = await start({ plant: true });
    await until(() => dintOf(controls, 'Heartbeat') >= 2);
    const scans = dintOf(controls, 'Heartbeat');
    assert.deepEqual(controls.getWords({ path: SLC, address: 'N21:0', count: 2 }), [scans, 2 * scans]);
    assert.deepEqual(controls.getWords({ path: SLC, address: 'T4:0.ACC' }), [10 * scans]);
  });

  it('gives one record for each acknowledgement', async () => {
    const { api, controls } = await start({ plant: true });
    controls.setTag({ name: 'RecordInterval', data: dint(0) });
    for (let sequence = 1; sequence <= 50; sequence++) {
      await until(() => dintOf(controls, 'RecordSequence') === sequence);
      const { Good, Weight } = productionRecord(sequence);
      assert.deepEqual([dintOf(controls, 'Record.Good'), realOf(controls, 'Record.Weight')], [Good, Weight]);
      await api.accessTagData(SLOT_0, dintBatch(['RecordAck'], [sequence]), 100);
    }
    await until(() => dintOf(controls, 'RecordSequence') === 51);
    controls.scan({ count: 5 });
    assert.equal(dintOf(controls, 'RecordSequence'), 51);
  });

  it('holds a record back until its interval has passed', async () => {
    const { controls } = await start();
    controls.setTag({ name: 'RecordInterval', data: dint(3_600_000) });
    controls.scan();
    assert.equal(dintOf(controls, 'RecordSequence'), 0);
  });

  it('takes a recipe when it is ready', async () => {
    const { controls } = await start();
    controls.setTag({ name: 'Recipe.Steps[4]', data: dint(9) });
    controls.scan();
    assert.equal(dintOf(controls, 'ActiveRecipe.Steps[4]'), 0);
    controls.setPlant({ moving: true });
    controls.setTag({ name: 'RecipeReady', data: [1] });
    await until(() => controls.getTag({ name: 'RecipeReady' })[0] === 0);
    assert.equal(dintOf(controls, 'ActiveRecipe.Steps[4]'), 9);
  });
});
