// Prints the cost of hostile input, the memory of long runs, and how long …Async holds the event loop.
import { execFileSync } from 'node:child_process';
import { base64, base64Mime, binhex, crc32, hex, qp, uu } from '../dist/index.js';
import { figure, tableHead, tableRow } from './format.js';
import { binary, texts } from './inputs.js';
import { median, settleAllocator } from './timing.js';

const SIZE = 65536;
const [data] = binary(SIZE);
const prose = texts('Western', SIZE)[0];
const fill = (piece) => (size) => Buffer.alloc(size, piece, 'latin1');
const lenientUu = uu.with({ mode: 'lenient' });

const HOSTILE = [
  ['base64 decode, all whitespace', base64Mime.decode, base64Mime.encodeToBytes(data), fill(' ')],
  ['base64 decode, one-character lines', base64Mime.decode, base64Mime.encodeToBytes(data), fill('A\r\n')],
  ['base64 decode, every group padded', base64Mime.decode, base64Mime.encodeToBytes(data), fill('YQ==')],
  ['qp encode, all escapes', qp.encodeToBytes, prose, fill('\xff')],
  ['qp encode, one-character lines', qp.encodeToBytes, prose, fill('a\n')],
  ['qp decode, all blanks', qp.decode, qp.encodeToBytes(prose), fill(' ')],
  ['qp decode, trailing blanks', qp.decode, qp.encodeToBytes(prose), fill('a \n')],
  ['qp decode, all `=`', qp.decode, qp.encodeToBytes(prose), fill('=')],
  ['uu decode, one-byte lines', lenientUu.decode, uu.encodeToBytes(data), fill('!80``\n')],
  [
    'BinHex encode, all markers',
    (bytes) => binhex.createFileEncoder({ name: 'a', dataLength: bytes.length }).update(bytes),
    data,
    fill('\x90'),
  ],
];

function timePerByte(call, input) {
  const calls = Math.ceil(2 ** 19 / input.length);
  const round = () => {
    const start = performance.now();
    for (let i = 0; i < calls; i++) call(input);
    return (performance.now() - start) / calls / input.length;
  };
  for (const start = performance.now(); performance.now() - start < 100; ) round();
  return median(Array.from({ length: 15 }, round));
}

await settleAllocator();
const costs = HOSTILE.map(([, call, usual, make]) => {
  const cost = timePerByte(call, make(SIZE));
  return [cost / timePerByte(call, usual), timePerByte(call, make(10 * SIZE)) / cost].map(figure);
});

if (process.argv[2] === '--costs') {
  console.log(JSON.stringify(costs));
} else {
  const env = { ...process.env, SEVENBIT_BACKEND: 'ts' };
  const fallback = JSON.parse(
    execFileSync(process.execPath, ['--expose-gc', import.meta.filename, '--costs'], { env }),
  );
  const columns = ['Cost per byte over the usual input (limit 30)', 'Cost per byte at ten times the size'];
  console.log(tableHead(['Input', ...columns, 'Fallback: over the usual', 'Fallback: at ten times']));
  for (const [i, [name]] of HOSTILE.entries()) console.log(tableRow([name, ...costs[i], ...fallback[i]]));

  const token = data.subarray(0, 300);
  const [early, late] = [0, 1].map(() => {
    for (let i = 0; i < 500_000; i++) crc32(hex.createDecoder().update(hex.encode(token)));
    return process.memoryUsage().rss / 1e6;
  });
  console.log(
    `\nMemory after half a million, and after a million, rounds of calls in one loop: ${figure(early)} MB and ${figure(late)} MB.`,
  );

  const large = Buffer.alloc(2 ** 28, data);
  const holds = [];
  let last = performance.now();
  let ticker = setImmediate(function tick() {
    holds.push(performance.now() - last);
    last = performance.now();
    ticker = setImmediate(tick);
  });
  await base64.decodeAsync(await base64Mime.encodeAsync(large));
  clearImmediate(ticker);
  console.log(
    `\n\`encodeAsync\` and \`decodeAsync\` on 256 MiB held the event loop for ${figure(median(holds))} ms a turn, and ${figure(Math.max(...holds))} ms at most, garbage collection included.`,
  );
}
