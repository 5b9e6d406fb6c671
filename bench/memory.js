// Prints the memory of long runs, and how long …Async holds the event loop. Each case has a process of its own.
import { execFileSync } from 'node:child_process';
import { Readable, Writable } from 'node:stream';
import { pipeline } from 'node:stream/promises';
import { base64, base64Mime, base85, crc32, createCrc, hex, qp, uu } from '../dist/cjs/index.mjs';
import { createDecodeStream, createEncodeStream } from '../dist/cjs/node.mjs';
import { figure, tableHead, tableRow } from './format.js';
import { binary, texts } from './inputs.js';
import { median } from './timing.js';

const MIB = 2 ** 20;
const [data] = binary(65536);

function* repeat(chunk, bytes) {
  for (let done = 0; done < bytes; done += chunk.length) yield chunk;
}

const roundTrip = (codec, chunk, mebibytes) => (scale) =>
  pipeline(
    Readable.from(repeat(chunk, scale * mebibytes * MIB)),
    createEncodeStream(codec),
    createDecodeStream(codec),
    new Writable({ write: (_chunk, _encoding, done) => done() }),
  );

// Each takes a scale of 1 or 10.
const RUNS = {
  '100,000 rounds of calls in one loop'(scale) {
    const token = data.subarray(0, 300);
    for (let i = 0; i < scale * 100_000; i++) crc32(hex.createDecoder().update(hex.encode(token)));
  },
  '10,000 new option sets, coders and CRCs in one loop'(scale) {
    for (let i = 1; i <= scale * 10_000; i++) {
      base64.decode(base64.encode('token', { lineLength: i }), { lineLength: i });
      hex.with({ groupSize: i, separator: ':' }).createEncoder().update('token');
      createCrc({ width: 32, poly: i })('token');
    }
  },
  'MIME base64 streams, there and back, 512 MiB': roundTrip(base64Mime, data, 512),
  'qp streams, 64 MiB of blanks': roundTrip(qp, Buffer.alloc(65536, ' '), 64),
  'qp decode in one call, 4 MiB of `=`': (scale) => qp.decode(Buffer.alloc(scale * 4 * MIB, '=')),
};

const large = (piece) => Buffer.alloc(256 * MIB, piece);
const SLICED = {
  'base64Mime.encodeAsync': () => [base64Mime.encodeAsync, large(data)],
  'base64.decodeAsync, of a string': () => [
    base64.decodeAsync,
    large(base64.encode(data.subarray(1))).toString('latin1'),
  ],
  'qp.encodeAsync, of Cyrillic': () => [qp.encodeAsync, large(texts('Cyrillic', 65536)[0])],
  'qp.decodeAsync': () => [qp.decodeAsync, large(qp.encode(texts('Western', 65536)[0]))],
  'base85.encodeAsync': () => [base85.encodeAsync, large(data)],
  'uu.decodeAsync': () => [uu.decodeAsync, uu.encodeToBytes(large(data))],
};

/** The median and the longest turn, in milliseconds. */
async function holdsOf([call, input]) {
  // The garbage from making the input is not the call's.
  globalThis.gc();
  await new Promise((resolve) => setTimeout(resolve, 500));
  const holds = [];
  let last = performance.now();
  let ticker;
  const tick = () => {
    holds.push(performance.now() - last);
    last = performance.now();
    ticker = setImmediate(tick);
  };
  ticker = setImmediate(tick);
  await call(input);
  clearImmediate(ticker);
  return [median(holds), Math.max(...holds, performance.now() - last)];
}

function inOwnProcess(backend, ...args) {
  const env = { ...process.env, SEVENBIT_BACKEND: backend };
  return JSON.parse(execFileSync(process.execPath, ['--expose-gc', import.meta.filename, ...args], { env }));
}

const [name, scale] = process.argv.slice(2);
if (name in RUNS) {
  await RUNS[name](Number(scale));
  console.log((process.resourceUsage().maxRSS * 1024) / 1e6);
} else if (name in SLICED) {
  console.log(JSON.stringify(await holdsOf(SLICED[name]())));
} else {
  const backends = ['', 'ts'];
  console.log(tableHead(['Work', 'Peak MB', 'At ten times the size', 'Fallback: peak MB', 'Fallback: at ten times']));
  for (const run of Object.keys(RUNS)) {
    const peaks = backends.flatMap((backend) => ['1', '10'].map((times) => inOwnProcess(backend, run, times)));
    console.log(tableRow([run, ...peaks.map(figure)]));
  }
  console.log(
    `\n${tableHead(['On 256 MiB', 'Usual turn, ms', 'Longest (limit 10)', 'Fallback: usual', 'Fallback: longest'])}`,
  );
  for (const call of Object.keys(SLICED)) {
    console.log(tableRow([call, ...backends.flatMap((backend) => inOwnProcess(backend, call)).map(figure)]));
  }
}
