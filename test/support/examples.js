const fs = require('node:fs');
const path = require('node:path');

const root = path.join(__dirname, '..', '..');

/** Every node type that the built package has a dialog for. */
function nodeTypes() {
  const html = fs.readFileSync(path.join(root, 'dist', 'nodes', 'index.html'), 'utf8');
  return [...html.matchAll(/data-template-name="(clx-[\w-]+)"/g)].map(([, type]) => type);
}

module.exports = { nodeTypes };
