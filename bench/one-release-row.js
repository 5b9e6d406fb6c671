// Times one row of release-rows.js on main and on each release, in turn, and prints our ratio at each size as JSON.
import assert from 'node:assert/strict';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { root } from '../scripts/support/run.js';
import { ROWS } from './release-rows.js';
import { roundFor, settleAllocator, timeInTurn } from './timing.js';

const { name, folders, quick, sizes } = JSON.parse(process.argv[2]);

/** The main entry of the package in a folder, with `mail` added. */
function load(folder) {
  const require = createRequire(join(folder, 'package.json'));
  const sevenbit = require('sevenbit');
  assert.equal(sevenbit.backend().native, process.env.SEVENBIT_BACKEND !== 'ts', `the back end of ${folder}`);
  return { ...sevenbit, mail: require('sevenbit/mail') };
}

const versions = [root, ...folders].map(load);
const row = ROWS[name];
const calls = versions.map(row.call);

function ratioAt(size) {
  const inputs = row.inputs(size, versions[0]);
  const same = row.same ?? ((result) => result);
  for (const call of calls) assert.deepEqual(same(call(inputs[0])), same(calls[0](inputs[0])), name);
  const [ours, ...released] = timeInTurn(calls, inputs, quick ? 5 : roundFor(size));
  return Math.min(...released) / ours;
}

await settleAllocator();
console.log(JSON.stringify(sizes.map(ratioAt)));
