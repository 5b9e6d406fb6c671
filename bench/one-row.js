// Times one row at one size, in a process of its own, and prints the GB/s of each contender as JSON.
// Usage: one-row.js NAME SIZE [CONTENDER | --list]
import assert from 'node:assert/strict';
import { rows } from './rows.js';
import { roundFor, settleAllocator, timeInTurn } from './timing.js';

await settleAllocator();

const [name, sizeText, only] = process.argv.slice(2);
const size = Number(sizeText);
const row = rows.find((candidate) => candidate.name === name);
const { inputs, ours, peers, check, same = (result) => result, bytes = size } = await row.prepare(size);

const comparable = (result) => (ArrayBuffer.isView(result) ? Buffer.from(result) : result);

function checkOutputs() {
  for (const input of inputs) {
    const expected = comparable(same(ours(input)));
    for (const [peer, call] of Object.entries(peers)) {
      const actual = call(input);
      if (!check) assert.deepEqual(comparable(same(actual)), expected, `${name}: ${peer} disagrees`);
    }
  }
  assert(check?.() ?? true, `${name}: wrong output`);
}

if (only === undefined || only === '--list') checkOutputs();
const contenders = Object.entries({ ours, ...peers }).filter(([key]) => only === undefined || key === only);
const times = timeInTurn(
  contenders.map(([, call]) => call),
  inputs,
  roundFor(bytes),
);
const speeds = Object.fromEntries(contenders.map(([key], i) => [key, bytes / times[i]]));
console.log(JSON.stringify(only === '--list' ? ['ours', ...Object.keys(peers)] : speeds));
