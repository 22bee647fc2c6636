const { setTimeout: delay } = require('node:timers/promises');

/** Resolves to the first truthy result of `look`, as the host answers in another process or thread. */
async function waitFor(what, look, patience = 30000) {
  const end = Date.now() + patience;
  for (;;) {
    const found = await look();
    if (found) return found;
    if (Date.now() > end) throw new Error(`gave up waiting for ${what}`);
    await delay(2);
  }
}

module.exports = { waitFor };
