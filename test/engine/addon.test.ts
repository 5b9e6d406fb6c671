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
  new DataView(new ArrayBuffer(9)),
];

/** The few that are right after all: any number is a handle or a 32-bit word, and a detached view is an empty one. */
function isAccepted(method, place, value) {
  if (value === detached || value instanceof Float64Array) return method === 'preferHugePages';
  if (typeof value !== 'number')
    return value === 'text' && (method === 'writeText' ? place === 0 : method === 'convertToken' && place === 1);
  if (method === 'writeText') return place === 1 && value === LATIN1;
  if (place === 0) return /^(convert.*|decodeToString|accepts|advance|narrowCrc|wideCrc)$/.test(method);
  return (method === 'advance' && place === 2) || (method === 'narrowCrc' && place === 3);
}

const [LATIN1, UTF16] = [-1, -2];
const MOST_UNITS = 128 * 1024;
const NO_WRAP = { width: 0, mark: new Uint8Array(0) };
const HEX = {
  kind: 'radixEncoder',
  bits: 4,
  digits: Buffer.from('0123456789abcdef'.repeat(4)),
  padding: false,
  groups: NO_WRAP,
  lines: NO_WRAP,
  indent: 0,
  finalNewline: false,
};

describe.each(addon.backends)('%s', (name) => {
  const backend = addon.open(name);
  const progress = () => new Float64Array(16);
  const staged = new Uint8Array(3 * MOST_UNITS + 128);

  test('a range outside its buffer is refused', () => {
    const plan = backend.compile({ kind: 'runLengthEncoder' });
    const [input, output] = [new Uint8Array(8), new Uint8Array(8)];
    const advance = (...ranges) =>
      backend.advance(plan, progress(), 3, input, ranges[0], ranges[1], output, ranges[2], ranges[3]);
    const convert = (length, start, end) => backend.convert(plan, input, length, output, start, end);
    expect([advance(0, 8, 0, 8), convert(8, 0, 8)]).toEqual([0, 3]);
    for (const call of [
      () => advance(0, 9, 0, 8),
      () => advance(5, 4, 0, 8),
      () => advance(-1, 8, 0, 8),
      () => advance(0, 8, 0, 9),
      () => advance(0, 8, 9, 8),
      () => advance(0, 2 ** 32, 0, 8),
      () => convert(9, 0, 8),
      () => convert(2 ** 32, 0, 8),
      () => convert(8, -1, 8),
      () => convert(8, 5, 4),
      () => convert(8, 0, 9),
      () => backend.convertToken(plan, 'a', output.buffer, 9),
      () => backend.convertToken(plan, 'a', detached.buffer, 0),
      () => backend.convertToText(plan, input, 9),
      () => backend.accepts(plan, input, 9),
      () => backend.narrowCrc(backend.compileCrc(1n, true), input, 9, 0),
      () => backend.writeText('a', LATIN1, staged.subarray(1)),
    ]) {
      expect(call).toThrow(TypeError);
    }
  });

  test('a string is taken up to the size of the work memory, and refused past it', () => {
    for (const [form, unit, bytes] of [
      [LATIN1, 'a', 1],
      [LATIN1, 'é', 2],
      [UTF16, '€', 3],
    ]) {
      expect(backend.writeText(unit.repeat(MOST_UNITS), form, staged)).toBe(bytes * MOST_UNITS);
      expect(() => backend.writeText(unit.repeat(MOST_UNITS + 1), form, staged)).toThrow(TypeError);
      expect(() => backend.accepts(backend.compile(HEX), unit.repeat(3 * MOST_UNITS), form)).toThrow(TypeError);
    }
  });

  test('a plan with a field missing or wrong is refused', () => {
    const plans = Object.keys(HEX).flatMap((field) =>
      [undefined, -1, 2 ** 53, 'text', detached].map((wrong) => ({ ...HEX, [field]: wrong })),
    );
    plans.push(
      { ...HEX, bits: 7 },
      { ...HEX, lines: { width: 4, mark: new Uint8Array(17) } },
      { ...HEX, lines: { ...NO_WRAP, width: 4 }, indent: 5 },
    );
    for (const plan of plans) expect(thrown(() => backend.compile(plan)).code).toBe('ERR_INVALID_ARG_VALUE');
  });

  test('a plan is read once, and kept until many others have come', () => {
    const plan = { ...HEX, digits: Buffer.from(HEX.digits) };
    const handle = backend.compile(plan);
    plan.digits.fill(0);
    expect(backend.convertToText(handle, 'cat', LATIN1)).toBe('636174');
    for (let i = 0; i < 1000; i++) backend.compile(plan);
    expect(backend.convertToText(handle, 'cat', LATIN1)).toBeUndefined();
  });

  test('a wrong argument in any place is refused', () => {
    const bytes = new Uint8Array(64);
    const [plan, model] = [backend.compile(HEX), backend.compileCrc(1n, true)];
    const calls = {
      compile: [HEX],
      convert: [plan, bytes, 64, staged, 0, 128],
      convertToken: [plan, 'cat', staged.buffer, 8],
      convertToText: [plan, bytes, 64],
      decodeToString: [plan, bytes, 64],
      accepts: [plan, bytes, 64],
      readUtf8: [bytes, 64],
      readCharset: [bytes, 64, new Uint8Array(256)],
      advance: [plan, progress(), 3, bytes, 0, 64, bytes, 0, 64],
      writeText: ['x'.repeat(999), LATIN1, staged],
      compileCrc: [1n, true],
      narrowCrc: [model, bytes, 64, 0],
      wideCrc: [model, bytes, 64, 0n],
      sumFiles: [1n, true, 0n, []],
      widenPipe: [2 ** 30, 0],
      preferHugePages: [staged],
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
