// Runs every benchmark, or those named: npm run bench -- speed cpu
const fs = require('node:fs');
const os = require('node:os');

const COLUMNS = ['figure', 'value', 'baseline', 'target', 'met'];

function printTable(rows) {
  const verdict = (met) => (met === undefined ? '' : met ? 'yes' : 'NO');
  const cells = [
    COLUMNS,
    ...rows.map((row) => COLUMNS.map((name) => (name === 'met' ? verdict(row.met) : (row[name] ?? '')))),
  ];
  const widths = COLUMNS.map((_, column) => Math.max(...cells.map((row) => row[column].length)));
  for (const row of cells)
    console.log(
      row
        .map((cell, column) => cell.padEnd(widths[column]))
        .join('  ')
        .trimEnd(),
    );
}

async function main() {
  const known = fs.readdirSync(__dirname).flatMap((file) => /^(.*)\.bench\.js$/.exec(file)?.[1] ?? []);
  const chosen = process.argv.length > 2 ? process.argv.slice(2) : known;
  const unknown = chosen.find((name) => !known.includes(name));
  if (unknown) throw new Error(`There is no benchmark ${unknown}; choose from ${known.join(', ')}`);

  console.log(
    `${os.cpus().length} x ${os.cpus()[0].model}, Node.js ${process.version}, load ${os.loadavg()[0].toFixed(1)}`,
  );
  console.log('The library is the C stand-in, not a module.');
  for (const name of chosen) {
    const { title, run } = require(`./${name}.bench.js`);
    console.log(`\n${title}`);
    const rows = await run();
    printTable(rows);
    if (rows.some(({ met }) => met === false)) process.exitCode = 1;
  }
}

main().catch((error) => {
  console.error(error);
  process.exitCode = 1;
});
