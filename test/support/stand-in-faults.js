// Faults that the stand-in plays in named functions and on routes.
const { OPERATIONS } = require('./stand-in-tags');

const ACTIONS = { fail: 0, hang: 1, crash: 2 };
const GROUPS = { tags: /^AccessTagData/, dataTables: /^(PLC5|SLC)/ };

const finite = (value) => (value === Infinity ? -1 : value);

function faultControls(control) {
  /** `functions` is a name in any case, with or without OCXcip_; 'tags'; 'dataTables'; or a list of those. */
  function select(functions) {
    const names = Object.keys(control('record').calls);
    const chosen = Buffer.alloc(names.length);
    for (const wanted of [functions].flat()) {
      const pattern = GROUPS[wanted] ?? new RegExp(`^${wanted.replace(/^OCXcip_/, '')}$`, 'i');
      if (!names.some((name) => pattern.test(name))) throw new Error(`the API has no function ${wanted}`);
      names.forEach((name, index) => (chosen[index] |= pattern.test(name)));
    }
    return chosen;
  }

  /** From the `nth` coming call, `times` times; `only` 'read' or 'write'; `after` the call has done its work. */
  function add(action, functions, value, { nth = 1, times = 1, after = false, only } = {}) {
    if (only && !OPERATIONS[only]) throw new Error(`only is 'read' or 'write', not ${only}`);
    if (after && action === 'fail') throw new Error('a failure always comes before the work');
    const numbers = [ACTIONS[action], value, nth - 1, finite(times), after, OPERATIONS[only] ?? 0];
    control('add_fault', '', numbers, select(functions));
  }

  return {
    fail: (functions, returnCode, options) => add('fail', functions, returnCode, options),
    failOpen: (returnCode, options) => add('fail', ['Open', 'OpenNB'], returnCode, { times: Infinity, ...options }),
    crash: (functions, options) => add('crash', functions, 0, options),
    hang: (functions, milliseconds = Infinity, options) => add('hang', functions, finite(milliseconds), options),
    endHangs: () => void control('end_hangs'),
    outage: (path = 'p:1,s:0', out = true) => void control('outage', path, [out]),
    /** Ends hangs and outages, and forgets forced results and the faults and downloads that still wait. */
    clearFaults: () => void control('clear_faults'),
  };
}

module.exports = { faultControls };
