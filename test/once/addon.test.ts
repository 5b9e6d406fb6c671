// The addon, called directly. A fault here would end the process.
import { once } from 'node:events';
import { createRequire } from 'node:module';
import { Worker } from 'node:worker_threads';
import { base64Mime, CodecError, crc32, qp, uu } from 'sevenbit';
import { describe, expect, test } from 'vitest';
import { thrown } from '../support/outcome';
import { randomBytes, seeded } from '../support/random';

const addon = createRequire(import.meta.url)('node-gyp-build')('.');

const detached = new Uint8Array(64);
structuredClone(detached.buffer, { transfer: [detached.buffer] });
const WRONG = [
  undefined,
  null,
  -1,
  2 ** 53,
  2n ** 64n,
  'text',
  {},
  [5],
  detached,
  new Float64Array(3),
  new Uint16Array(99),
  new DataView(new ArrayBuffer(9)),
];

/** The few that are right after all: any number is a 32-bit word, and a detached view is an empty one. */
function isAccepted(method, place, value) {
  if (typeof value === 'number') return place === 1 && ['advance', 'narrowCrc'].includes(method);
  if (value === 'text') return place === 0 && method.endsWith('Latin1');
  return value === detached && method === 'compile' && place === 1;
}

describe.each(addon.backends)('%s', (name) => {
  const backend = addon.open(name);
  const job = () => backend.compile('runLengthEncoder', new Uint8Array(0));

  test('a range outside its buffer is refused', () => {
    const advance = (...ranges) =>
      backend.advance(job(), 3, new Uint8Array(8), ranges[0], ranges[1], new Uint8Array(8), ranges[2], ranges[3]);
    expect(advance(0, 8, 0, 8)).toBe(0);
    for (const ranges of [
      [0, 9, 0, 8],
      [5, 4, 0, 8],
      [-1, 8, 0, 8],
      [0, 8, 0, 9],
      [0, 8, 9, 8],
      [0, 2 ** 32, 0, 8],
    ]) {
      expect(() => advance(...ranges)).toThrow(TypeError);
    }
    expect(() => backend.narrowCrc(backend.compileCrc(1n, true), 0, new Uint8Array(8), 9)).toThrow(TypeError);
    expect(() => backend.compile('radixEncoder', new Uint8Array(8))).toThrow(TypeError);
  });

  test('a wrong argument in any place is refused', () => {
    const bytes = new Uint8Array(64);
    const calls = {
      compile: ['runLengthDecoder', new Uint8Array(0)],
      advance: [job(), 3, bytes, 0, 64, bytes, 0, 64],
      compileCrc: [1n, true],
      narrowCrc: [backend.compileCrc(1n, true), 0, bytes, 64],
      wideCrc: [backend.compileCrc(1n, true), 0n, bytes, 64],
      writeLatin1: ['x'.repeat(999), bytes],
      copyLatin1: ['x'.repeat(999), bytes],
      sumFiles: [1n, true, 0n, []],
      widenPipe: [2 ** 30, 0],
    };
    expect(Object.keys(calls).sort()).toEqual(Object.keys(backend).sort());
    for (const [method, args] of Object.entries(calls)) {
      backend[method](...args);
      expect(() => backend[method]()).toThrow(TypeError);
      for (const [place] of args.entries()) {
        for (const wrong of WRONG.filter((value) => !isAccepted(method, place, value))) {
          expect(thrown(() => backend[method](...args.with(place, wrong))).code).toBe('ERR_INVALID_ARG_VALUE');
        }
      }
    }
  });
});

test('a view that lies about its length is refused', () => {
  const liar = Object.defineProperty(new Uint8Array(new ArrayBuffer(9000), 0, 3000), 'length', { value: 9000 });
  for (const call of [base64Mime.encode, base64Mime.decode, crc32]) expect(() => call(liar)).toThrow(TypeError);
});

test('an input that another thread keeps changing gives some result or a CodecError, inside its target', async () => {
  const input = new Uint8Array(new SharedArrayBuffer(20_000));
  const scribble =
    "const { workerData: b } = require('worker_threads'); for (let i = 0; ; i = (i + 997) % 1e9) b[i % b.length] = b[(i >> 3) % 64]";
  const worker = new Worker(scribble, { eval: true, workerData: input });
  await once(worker, 'online');
  const next = seeded(1);
  for (const codec of [base64Mime, qp, uu]) {
    const text = codec.encodeToBytes(randomBytes(20_000)).subarray(0, 20_000);
    for (let round = 0; round < 500; round++) {
      input.set(text);
      input.set(Buffer.from('= \r\n'), next(60));
      const memory = Buffer.alloc(90_100);
      try {
        (next(2) ? codec.encodeInto : codec.decodeInto)(input, memory.subarray(0, 90_000));
      } catch (error) {
        if (!(error instanceof CodecError)) expect(error.code).toBe('ERR_TARGET_TOO_SMALL');
      }
      expect(memory.subarray(90_000).some(Boolean)).toBe(false);
    }
  }
  await worker.terminate();
});
