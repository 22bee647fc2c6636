// The controller's side of the stand-in's backplane. As in Studio 5000, input is what goes to the controller.
const { until } = require('./until');

function connectionOf(control, id) {
  const state = () => control('connection', '', [id]);
  async function answer() {
    await until(() => !state().pending, 'connect_proc to answer');
    const { status, extendedStatus } = state();
    return { status, extendedStatus };
  }

  const connection = {
    state,
    input: () => state().input,
    setOutput: (data, offset = 0) => void control('set_output', '', [id, offset], Buffer.from(data)),
    setRun: (run) => void control('set_run', '', [id, run]),
    async nullOpen(configData) {
      control('null_open', '', [id], Buffer.from(configData));
      return answer();
    },
    async close() {
      control('close_connection', '', [id]);
      await answer();
    },

    /** Stamps a rising DINT into each output packet, and times its return in the input image. */
    startCounter: ({ outputOffset = 0, inputOffset = 0 } = {}) =>
      void control('set_counter', '', [id, true, outputOffset, inputOffset]),
    stopCounter: () => void control('set_counter', '', [id, false]),
    /** The echoes' latencies in milliseconds and the stamps that never came back, since this was last called. */
    takeLatencies() {
      const { missed, micros } = control('take_latencies', '', [id]);
      return { missed, latencies: micros.map((time) => time / 1000) };
    },
  };
  return { connection, answer };
}

function originatorControls(control) {
  const message = (id) => control('message', '', [id]);

  return {
    /** Resolves to the connection, with the `status` and `extendedStatus` that answered this first attempt. */
    async openConnection(request) {
      const { configInstance = 4, inputInstance = 1, outputInstance = 2, inputSize, outputSize, rpi = 10 } = request;
      const { configData = [], serial = 0xc0ffee00, vendor = 1, keepUp = false, run = true } = request;
      const numbers = [configInstance, inputInstance, outputInstance, inputSize, outputSize, Math.round(rpi * 1000)];
      const id = control('open_connection', '', [...numbers, serial, vendor, keepUp, run], Buffer.from(configData));
      const { connection, answer } = connectionOf(control, id);
      return { ...connection, ...(await answer()) };
    },

    /** Resolves once the MSG is answered, or `lost` because its host has gone. Any number may be open at once. */
    async sendMessage({ service, instance = 1, attribute = 3, offset = 0, slot = 0, data = [], timeout }) {
      const id = control('send_message', '', [service, instance, attribute, offset, slot], Buffer.from(data));
      const settled = () => [message(id)].find(({ answers, lost }) => answers > 0 || lost);
      return until(settled, 'the answer to a MSG', timeout);
    },
    /** A MSG as it stands now; `answers` above 1 means that it was answered twice. */
    message,
  };
}

module.exports = { originatorControls };
