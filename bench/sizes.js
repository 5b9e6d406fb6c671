// Times the calls that servers make, from a token to 16 KiB. They share one process, as they would in a server.
// An argument keeps only the rows whose names hold it, and --json prints the ratios as JSON.
import assert from 'node:assert/strict';
import zlib from 'node:zlib';
import crc32Js from 'crc-32';
import { backend, base64, base64Mime, base64url, crc32, hex } from '../dist/cjs/index.mjs';
import { figure, tableHead, tableRow } from './format.js';
import { binary, flat } from './inputs.js';
import { roundFor, settleAllocator, timeInTurn } from './timing.js';

const SIZES = { '16 B': 16, '32 B': 32, '96 B': 96, '256 B': 256, '1 KiB': 1024, '4 KiB': 4096, '16 KiB': 16384 };

const asItIs = (bytes) => bytes;
const textOf = (codec) => (bytes) => flat(codec.encode(bytes));

/** What makes an input from bytes, our call, and the peers' calls. */
const ROWS = {
  'base64 encode': [asItIs, (bytes) => base64.encode(bytes), (bytes) => bytes.toString('base64')],
  'base64 decode': [textOf(base64), (text) => base64.decode(text), (text) => Buffer.from(text, 'base64')],
  'MIME base64 decode': [textOf(base64Mime), (text) => base64Mime.decode(text), (text) => Buffer.from(text, 'base64')],
  'base64url decode, strict': [
    textOf(base64url),
    (text) => base64url.decode(text, { mode: 'strict' }),
    (text) => Buffer.from(text, 'base64url'),
  ],
  'hex encode': [asItIs, (bytes) => hex.encode(bytes), (bytes) => bytes.toString('hex')],
  'hex decode': [textOf(hex), (text) => hex.decode(text), (text) => Buffer.from(text, 'hex')],
  'CRC-32': [asItIs, (bytes) => crc32(bytes), (bytes) => zlib.crc32(bytes), (bytes) => crc32Js.buf(bytes) >>> 0],
};

function prepare([make, ...calls], size) {
  // Short inputs differ from call to call, as tokens do.
  const inputs = binary(size, size <= 1024 ? 64 : 1).map(make);
  for (const input of inputs) for (const call of calls) assert.deepEqual(call(input), calls[0](input));
  return [calls, inputs];
}

function ratioOf(calls, inputs, size) {
  const [ours, ...peers] = timeInTurn(calls, inputs, roundFor(size));
  return Math.min(...peers) / ours;
}

await settleAllocator();
const pattern = process.argv.slice(2).find((argument) => argument !== '--json') ?? '';
const cells = Object.entries(ROWS).map(([name, row]) => [
  name,
  Object.values(SIZES).map((size) => [...prepare(row, size), size]),
]);
const ratios = Object.fromEntries(
  cells.filter(([name]) => name.includes(pattern)).map(([name, row]) => [name, row.map((cell) => ratioOf(...cell))]),
);

if (process.argv.includes('--json')) {
  console.log(JSON.stringify({ sizes: SIZES, ratios }));
} else {
  const all = Object.values(ratios).flat();
  const mean = Math.exp(all.reduce((sum, ratio) => sum + Math.log(ratio), 0) / all.length);
  console.log(tableHead([`Node ${process.versions.node}, ${backend().name}`, ...Object.keys(SIZES)]));
  for (const [name, row] of Object.entries(ratios)) console.log(tableRow([name, ...row.map(figure)]));
  console.log(`\nThe worst ratio is ${figure(Math.min(...all))}, and their geometric mean ${figure(mean)}.`);
}
