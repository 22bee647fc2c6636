const fs = require('node:fs');
const path = require('node:path');

const root = path.join(__dirname, '..', '..');
const folder = path.join(root, 'examples');

/** Every node type that the built package has a dialog for. */
function nodeTypes() {
  const html = fs.readFileSync(path.join(root, 'dist', 'nodes', 'index.html'), 'utf8');
  return [...html.matchAll(/data-template-name="(clx-[\w-]+)"/g)].map(([, type]) => type);
}

const exampleFiles = () => fs.readdirSync(folder);

/** The flow in the file whose name starts with `start`. `changes` has properties to replace, by node type. */
function example(start, changes = {}) {
  const file = exampleFiles().find((name) => name.startsWith(start));
  return JSON.parse(fs.readFileSync(path.join(folder, file), 'utf8')).map((node) => ({
    ...node,
    ...changes[node.type],
  }));
}

const onModule = (standIn) => ({ 'clx-backplane': { backend: 'module', library: standIn.library } });

/** Gives the examples' simulator an operation, as a `clx-simulator` node beside the flow would. */
const PLAYER = [
  { id: 'player-tab', type: 'tab' },
  { id: 'player-connection', type: 'clx-backplane', backend: 'simulator' },
  {
    id: 'player',
    type: 'clx-simulator',
    z: 'player-tab',
    x: 1,
    y: 1,
    backplane: 'player-connection',
    wires: [['player-sink']],
  },
  { id: 'player-sink', type: 'test-sink', z: 'player-tab', x: 1, y: 1, wires: [] },
];

async function play(red, operation, payload, more) {
  const result = await red.send('player', { operation, payload, ...more });
  if (result.error) throw new Error(result.error.message);
  return result.payload;
}

const tagValue = async (red, topic) => (await play(red, 'get-tags', undefined, { topic }))[topic];

module.exports = { nodeTypes, exampleFiles, example, onModule, PLAYER, play, tagValue };
