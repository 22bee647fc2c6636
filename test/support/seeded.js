const fc = require('fast-check');

/** Checks a property with a fixed seed, which CLX_SEED replaces. */
function check(property, numRuns = 300) {
  return fc.assert(property, { seed: Number(process.env.CLX_SEED ?? 1756), numRuns });
}

module.exports = { fc, check };
