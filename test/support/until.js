const { setTimeout: pause } = require('node:timers/promises');

/** Resolves to the first truthy result of `check`. The limit only ends a test that would otherwise wait for ever. */
async function until(check, what = check.toString(), limit = 30_000) {
  const end = Date.now() + limit;
  for (;;) {
    const result = await check();
    if (result) return result;
    if (Date.now() > end) throw new Error(`Gave up waiting for ${what}`);
    await pause(5);
  }
}

function isRunning(pid) {
  try {
    process.kill(pid, 0);
    // Where nothing reaps orphans, an ended process stays as a zombie.
    return !/\) Z /.test(require('node:fs').readFileSync(`/proc/${pid}/stat`, 'utf8'));
  } catch {
    return false;
  }
}

module.exports = { until, pause, isRunning };
