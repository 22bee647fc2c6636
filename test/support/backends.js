const { startNodeRed } = require('./node-red');
const { createStandIn } = require('./stand-in');

/** Gives the enclosing `describe` one Node-RED and one stand-in, as `rig.red`, `rig.standIn` and `rig.module`. */
function useStandIn({ env, ...options } = {}) {
  const rig = {};
  before(async () => {
    rig.standIn = createStandIn();
    rig.module = { id: 'clx', type: 'clx-backplane', backend: 'module', library: rig.standIn.library };
    rig.red = await startNodeRed({ ...options, env: { ...rig.standIn.env, ...env } });
  });
  afterEach(() => rig.standIn.clearFaults());
  after(async () => {
    await rig.red?.stop();
    rig.standIn?.dispose();
  });
  return rig;
}

const SIMULATOR = { id: 'clx', type: 'clx-backplane', backend: 'simulator' };

/** A flow node of this package that uses the config node `clx`. */
const clx = (type, id, properties) => ({ id, type: `clx-${type}`, backplane: 'clx', ...properties });

module.exports = { useStandIn, SIMULATOR, clx };
