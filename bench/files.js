// Times crcFile and crcFiles beside node:fs with zlib.crc32, on files in the page cache, and then how long
// the rest of a program waits while they work. It prints a table of each.
import assert from 'node:assert/strict';
import { execFileSync, spawnSync } from 'node:child_process';
import { appendFileSync, createReadStream, mkdtempSync, rmSync, truncateSync, writeFileSync } from 'node:fs';
import { readFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { crc32 } from 'node:zlib';
import { crcFile, crcFiles } from '../dist/cjs/node.mjs';
import { figure, rated, tableHead, tableRow } from './format.js';
import { binary } from './inputs.js';
import { median } from './timing.js';

const FLOOR = 2;
const folder = mkdtempSync(join(tmpdir(), 'sevenbit-bench-'));
process.on('exit', () => rmSync(folder, { recursive: true }));

const [block] = binary(2 ** 24);
const large = join(folder, 'large');
for (let i = 0; i < 64; i++) appendFileSync(large, block);
const small = Array.from({ length: 10_000 }, (_, i) => join(folder, String(i)));
for (const [i, path] of small.entries()) writeFileSync(path, block.subarray(i, i + 4096));

async function readFiles(concurrency) {
  const values = [];
  let next = 0;
  const work = async () => {
    for (let i = next++; i < small.length; i = next++) values[i] = crc32(await readFile(small[i]));
  };
  await Promise.all(Array.from({ length: concurrency }, work));
  return values;
}

async function readStream(highWaterMark) {
  let value = 0;
  for await (const chunk of createReadStream(large, { highWaterMark })) value = crc32(chunk, value);
  return value;
}

async function compare(name, ours, peers) {
  const calls = [ours, ...Object.values(peers)];
  const expected = await ours();
  const samples = calls.map(() => []);
  for (let round = 0; round < 3; round++) {
    for (const [i, call] of calls.entries()) {
      const start = performance.now();
      const result = await call();
      samples[i].push(performance.now() - start);
      assert.deepEqual(result, expected);
    }
  }
  const [time, ...peerTimes] = samples.map(median);
  const best = Math.min(...peerTimes);
  const peer = Object.keys(peers)[peerTimes.indexOf(best)];
  console.log(tableRow([name, figure(time), peer, figure(best), rated(best / time, FLOOR), FLOOR]));
}

console.log(tableHead(['Work', 'ms', 'Fastest peer, with `zlib.crc32`', 'Its ms', 'Ratio', 'Floor']));
await compare('10,000 files of 4 KiB', () => crcFiles(small), {
  '`readFile`, 4 at once': () => readFiles(4),
  '`readFile`, 64 at once': () => readFiles(64),
});
await compare('One file of 1 GiB', () => crcFile(large), {
  'a stream of 64 KiB chunks': () => readStream(2 ** 16),
  'a stream of 1 MiB chunks': () => readStream(2 ** 20),
});

const CALLS = 100;
const BUSY_SUMS = join(import.meta.dirname, '../test/support/busy-sums.js');
const [fifo, huge] = [join(folder, 'fifo'), join(folder, 'huge')];
execFileSync('mkfifo', [fifo]);
writeFileSync(huge, '');
truncateSync(huge, 2 ** 40);

function wait(event, path, backend) {
  const env = { ...process.env, SEVENBIT_BACKEND: backend };
  const { stdout, status } = spawnSync(process.execPath, [BUSY_SUMS, event, CALLS, path], { env, timeout: 30_000 });
  assert.equal(status, event === 'throw' ? 1 : 0);
  return event === 'exit' || event === 'throw' ? Date.now() - Number(stdout) : Number(stdout);
}

const EVENTS = {
  exit: '`process.exit()`',
  throw: 'Uncaught exception',
  terminate: '`worker.terminate()`',
  abort: 'Abort',
  stat: '`fs.stat`',
};
const FILES = {
  'a file of 1 TiB': huge,
  '/dev/zero': '/dev/zero',
  'a FIFO with no writer': fifo,
  'a terminal': '/dev/ptmx',
};

console.log(`\n${tableHead([`Milliseconds, during ${CALLS} sums of`, 'Back end', ...Object.values(EVENTS)])}`);
for (const [name, backend] of Object.entries({ native: '', TypeScript: 'ts' })) {
  for (const [file, path] of Object.entries(FILES)) {
    const waits = Object.keys(EVENTS).map((event) => median([0, 1, 2].map(() => wait(event, path, backend))));
    console.log(tableRow([file, name, ...waits.map((time) => Math.ceil(time))]));
  }
}
