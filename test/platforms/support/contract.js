// Runs the contract suite with an archive's own Node, koffi and compiled code.
const assert = require('node:assert/strict');
const fs = require('node:fs');
const path = require('node:path');
const { name } = require('../../../package.json');
const { ABI, PROJECT } = require('./archives');

/** Lays out `folder` like the project, with the archive's dist. */
function stageContract(folder, unpacked, library) {
  const copy = (from, to) => fs.cpSync(from, path.join(folder, to), { recursive: true });
  const modules = path.join(unpacked, 'app', 'node_modules');
  copy(path.join(modules, name, 'dist'), 'project/dist');
  for (const part of ['koffi', '@koromix', 'saxes', 'xmlchars'])
    copy(path.join(modules, part), `project/node_modules/${part}`);
  for (const part of ['contract', 'support']) copy(path.join(PROJECT, 'test', part), `project/test/${part}`);
  copy(library, `stand-in${path.extname(library)}`);
  if (fs.existsSync(ABI)) copy(ABI, 'shared/reference/abi.json');
}

/** Mocha's arguments. The simulator's half is the same JavaScript everywhere, and `npm test` runs it. */
const contractArguments = (folder) => [
  `${folder}/project/test/contract/*.test.js`,
  ...['--no-config', '--no-package', '--timeout', '300000', '--fgrep', 'contract: the simulator', '--invert'],
  ...['--reporter', 'json', '--reporter-option', `output=${folder}/report.json`],
];

/** `outcome` is what mocha ended with. */
function assertContractKept(folder, outcome, target) {
  const file = path.join(folder, 'report.json');
  assert.ok(fs.existsSync(file), `mocha ended with ${outcome.status} and no report:\n${outcome.output}`);
  const { passes, failures } = JSON.parse(fs.readFileSync(file, 'utf8'));
  assert.deepEqual(
    failures.map(({ fullTitle, err }) => `${fullTitle}: ${err.stack}`),
    [],
  );
  assert.equal(outcome.status, 0, outcome.output);
  const passed = passes.map(({ fullTitle }) => fullTitle).join('\n');
  assert.match(passed, /stand-in through koffi in all has had a successful call of each/);
  if (fs.existsSync(ABI)) assert.match(passed, new RegExp(`layouts of abi.json for ${target}`));
  console.log(`      ${passes.length} contract tests passed on ${target}`);
}

module.exports = { stageContract, contractArguments, assertContractKept };
