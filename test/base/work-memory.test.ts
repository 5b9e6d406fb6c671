// What the library keeps for its work can be reached neither from a result nor from the program's own Buffers.
import { randomBytes } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { backend, base32, base64, base64Mime, base85, binhex, crc32, hex, qp, uu } from 'sevenbit';
import { base64 as python } from 'sevenbit/compat/python';
import { decodeBody, encodeBody } from 'sevenbit/mail';
import { describe, expect, test } from 'vitest';
import { stride, thrown } from '../support/outcome';

const codecs = { base32, base64, base64Mime, base85, hex, qp: qp.with({ binary: true }), uu };

/** Text that is nowhere else in memory. `randomBytes` does not use the pool. */
const newSecret = () => randomBytes(24).toString('hex');
const shows = (view, text) => Buffer.from(view.buffer).latin1Slice().includes(text);
const apart = (text) => new TextEncoder().encode(text);

/** A Buffer at the start of a fresh pool, so that whatever uses the pool next lands beside it. */
function bufferInFreshPool() {
  for (;;) {
    const buffer = Buffer.allocUnsafe(8);
    if (buffer.byteOffset === 0) return buffer;
  }
}

/** As a byte stream does, which on Node 20 and 22 takes even memory that cannot be transferred. */
function enqueue(view) {
  try {
    new ReadableStream({ type: 'bytes', start: (controller) => controller.enqueue(view) });
  } catch (error) {
    expect(error).toBeInstanceOf(TypeError);
  }
}

describe.each(Object.entries(codecs))('%s', (_, codec) => {
  test("no input and no result lies beside the program's Buffers", () => {
    const [secret, own] = [newSecret(), bufferInFreshPool()];
    const text = codec.encode(secret);
    const decoder = codec.createDecoder();
    const decoded = [codec.decode(text), codec.decode(apart(text)), decoder.update(text), decoder.final()];
    expect(`${decoded[0]}`).toBe(secret);
    codec.encodeToBytes(secret);
    crc32(secret);
    expect([shows(own, secret), shows(own, text.slice(0, 24))]).toEqual([false, false]);
  });

  test('a result shows nothing of the calls that gave no bytes', () => {
    const [secret, before] = [newSecret(), base64.decode('Y2F0')];
    const text = codec.encode(secret);
    const target = new Uint8Array(999);
    expect([codec.isValid(text), codec.decodeInto(text, target)]).toEqual([true, secret.length]);
    codec.encodeInto(secret, target);
    crc32(secret);
    thrown(() => codec.decode(`${text}\x01`, { mode: 'strict' }));
    for (const result of [before, codec.encodeToBytes('a'), codec.decode(codec.encode('a'))]) {
      expect([shows(result, secret.slice(8, 24)), shows(result, text.slice(8, 24))]).toEqual([false, false]);
    }
  });

  test('detaching a result spoils no later call', async () => {
    const text = codec.encode('hello');
    const encoder = codec.createEncoder();
    const start = `${encoder.update('he')}`;
    const pending = codec.decodeAsync(text.padEnd(99_999, codec === codecs.qp ? '=\n' : '\n').replace(/=$/, ''));
    for (const size of [5, 5000, 99_999]) enqueue(codec.encodeToBytes(new Uint8Array(size)));
    enqueue(codec.decode(text));
    expect([codec.encode('hello'), `${codec.encodeToBytes('hello')}`, `${codec.decode(text)}`]).toEqual([
      text,
      text,
      'hello',
    ]);
    expect(`${start}${encoder.update('llo')}${encoder.final()}`).toBe(text);
    expect(`${await pending}`).toBe('hello');
  });
});

test.each([
  ['a mail body', (secret) => decodeBody(`${encodeBody(secret, 'base64')}`, 'base64')],
  ['a uuencoded file', (secret) => uu.decodeFiles(uu.encodeFile({ name: 'a', data: secret }))[0].data],
  ['a BinHex file', (secret) => binhex.decodeFile(binhex.encodeFile({ name: 'a', data: secret })).data],
  ["Python's b64decode", (secret) => python.b64decode(base64.encode(secret))],
])("%s leaves nothing beside the program's Buffers", (_, roundTrip) => {
  const [secret, own] = [newSecret(), bufferInFreshPool()];
  expect(`${roundTrip(secret)}`).toBe(secret);
  expect([shows(own, secret), shows(own, base64.encode(secret))]).toEqual([false, false]);
});

test.each(Object.entries({ uu, binhex }))('detaching a result spoils no %s file under way', (_, format) => {
  const encoder = format.createFileEncoder({ name: 'a', dataLength: 3 });
  enqueue(base64.decode('Y2F0'));
  expect(`${encoder.update('cat')}${encoder.final()}`).toBe(format.encodeFile({ name: 'a', data: 'cat' }));
});

test('a transfer of one result does not empty another', () => {
  const [first, second] = [base64.decode('Y2F0'), base64.decode('ZG9n')];
  try {
    structuredClone(first, { transfer: [first.buffer] });
  } catch (error) {
    expect(error.name).toBe('DataCloneError');
  }
  expect(`${second}`).toBe('dog');
});

test('a result that Node would not cut from its pool owns its buffer, and the others are aligned', () => {
  const length = Buffer.poolSize / 2;
  for (const result of [hex.decode('00'.repeat(length)), base64.decode(base64.encode(new Uint8Array(length)))]) {
    expect([result.byteOffset, result.buffer.byteLength]).toEqual([0, length]);
  }
  expect([hex.decode('00'), hex.decode('00')].map(({ byteOffset }) => byteOffset % 8)).toEqual([0, 0]);
});

function offersHugePages() {
  try {
    return !readFileSync('/sys/kernel/mm/transparent_hugepage/enabled', 'latin1').includes('[never]');
  } catch {
    return false;
  }
}

test.skipIf(!backend().native || stride > 1 || !offersHugePages())('a large result asks for huge pages', () => {
  const advisedKibibytes = () =>
    [...readFileSync('/proc/self/smaps', 'latin1').matchAll(/^Size: +(\d+).*?^VmFlags:(.*?)$/gms)]
      .filter(([, , flags]) => flags.includes(' hg'))
      .map(([, size]) => Number(size));
  // No other test makes a result of this size.
  const result = hex.encodeToBytes(new Uint8Array(77 * 2 ** 19));
  expect(advisedKibibytes().some((size) => Math.abs(size - result.length / 1024) < 256)).toBe(true);
});
