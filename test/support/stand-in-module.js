// The stand-in's front panel, events, clocks and data tables.
const { until } = require('./until');

const NO_HANDLER = -1;

function moduleControls(control) {
  return {
    panel: () => control('panel'),
    setSwitches: (value) => void control('set', 'switches', [value]),
    setStatusWord: (route, word) => void control('status_word', route, [word]),

    /** Takes the module off the backplane until the next Open. Resolves once the handler has run or its host has gone. */
    async fatalFault() {
      const before = control('record').fatalFaultsHandled;
      control('events', '', [1, 0]);
      await until(() => control('events').fatalFaultsDue === 0, 'the fatal fault to be delivered');
      return { handled: control('record').fatalFaultsHandled > before };
    },
    async requestReset() {
      const index = control('events', '', [0, 1]).resetsAsked - 1;
      await until(() => control('events').resetsAnswered > index, 'the answer to a reset request');
      const { answer } = control('events', '', [0, 0, index]);
      return { handled: answer !== NO_HANDLER, accepted: answer === NO_HANDLER || answer === 0 };
    },

    /** Replaces a controller's whole clock. `offset` is in milliseconds ahead of the real clock. */
    setClock({ slot = 0, offset = 0, zoneMinutes = 0, dst = false, dstMinutes = 60, driftPpm = 0, place = '' }) {
      control('set_clock', place, [slot, offset, zoneMinutes, dst, dstMinutes, driftPpm]);
    },
    clockOffset: (slot = 0) => control('clock_offset', '', [slot]),

    /** Unsigned words from a word's address. A float takes two, low word first, and a string 44. */
    getWords: (route, address, count = 1) => control('table_words', `${route} ${address}`, [count]),
    setWords(route, address, words) {
      const bytes = Buffer.isBuffer(words) ? words : Buffer.from(Uint16Array.from(words).buffer);
      control('table_words', `${route} ${address}`, [], bytes);
    },
  };
}

module.exports = { moduleControls };
