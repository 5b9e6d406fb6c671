// Holds main against the released commits: each figure is our speed over that of the fastest release.
// Usage: releases.js [PATTERN [SIZE...]] [quick], such as '^hex decode' '1 MiB'. The pattern is a regular expression.
// It times the addon and then the fallback, or only the back end that `--backend` names. All the rows take about half an
// hour. `quick` takes a fifth of that, with rounds so short that a figure only shows where to look.
import { execFileSync } from 'node:child_process';
import { buildRelease, RELEASES } from '../scripts/support/releases.js';
import { rated, tableHead, tableRow } from './format.js';
import { ROWS } from './release-rows.js';
import { environmentFor, pathOf } from './reports.js';

const SIZES = { '64 B': 64, '1 KiB': 1024, '32 KiB': 32768, '1 MiB': 2 ** 20 };
const FLOOR = 0.75;

const quick = process.argv.includes('quick');
const [pattern = '', ...chosenSizes] = process.argv.slice(2).filter((argument) => argument !== 'quick');
const names = Object.keys(ROWS).filter((name) => new RegExp(pattern, 'i').test(name));
const sizes = chosenSizes.length > 0 ? chosenSizes : Object.keys(SIZES);
if (names.length === 0) throw new Error(`no row matches '${pattern}'; they are:\n${Object.keys(ROWS).join('\n')}`);
if (!sizes.every((size) => size in SIZES)) throw new Error(`the sizes are ${Object.keys(SIZES).join(', ')}`);

const folders = RELEASES.map(buildRelease);

/** A process for each row, so that no row runs on code that was optimised for another. */
function ratiosOf(name, backend) {
  const job = JSON.stringify({ name, folders, quick, sizes: sizes.map((size) => SIZES[size]) });
  const args = ['--expose-gc', pathOf('one-release-row.js'), job];
  return JSON.parse(execFileSync(process.execPath, args, { env: environmentFor(backend), encoding: 'utf8' }));
}

for (const backend of process.env.SEVENBIT_BACKEND ? [process.env.SEVENBIT_BACKEND] : ['', 'ts']) {
  console.log(tableHead([`Node ${process.versions.node}, ${backend || 'the addon'}`, ...sizes]));
  let worst = Infinity;
  for (const name of names) {
    const ratios = ratiosOf(name, backend);
    worst = Math.min(worst, ...ratios);
    console.log(tableRow([name, ...ratios.map((ratio) => rated(ratio, FLOOR))]));
  }
  console.log(`\nThe worst ratio to the fastest of ${RELEASES.join(' and ')} is ${rated(worst, FLOOR)}.\n`);
}
