import { Readable } from 'node:stream';
import { buffer } from 'node:stream/consumers';
import { runInNewContext } from 'node:vm';
import {
  base32,
  base64,
  base64Mime,
  base64url,
  base85,
  CodecError,
  DecoderStream,
  EncoderStream,
  hex,
  InvalidCharacterError,
  qp,
  uu,
} from 'sevenbit';
import { createDecodeStream, createEncodeStream } from 'sevenbit/node';
import { describe, expect, test } from 'vitest';
import { cut, inChunks, same, stride, thrown } from '../support/outcome';
import { randomBytes } from '../support/random';

// Past the slice in which strings are read, and past the scratch memory.
const large = randomBytes(stride > 1 ? 140_000 : 700_000);

describe.each(Object.entries({ base64, base64url, base64Mime, base32, hex, base85, qp, uu }))('%s', (name, plain) => {
  const codec = plain.with({ mode: 'normal', ...(name === 'qp' && { binary: true }) });
  const { encode, decode, encodeToBytes, encodeInto, decodeInto, isValid } = codec;

  test('…Into takes a target that just fits, touches nothing after the result, and refuses a smaller one', () => {
    for (let length = 0; length < 1500; length += (length < 200 ? 1 : 97) * stride) {
      const data = randomBytes(length);
      const text = encodeToBytes(data);
      for (const [into, input, expected] of [
        [encodeInto, data, text],
        [decodeInto, text, data],
        [decodeInto, `${text}`, data],
      ]) {
        for (const spare of [0, 200]) {
          const memory = Buffer.alloc(expected.length + 200, 0xa5);
          same(into(input, memory.subarray(0, expected.length + spare)), expected.length, length);
          same(memory.toString('hex'), expected.toString('hex') + 'a5'.repeat(200), length);
        }
        if (length % 50 !== 1) continue;
        const small = Buffer.alloc(expected.length - 1);
        expect(thrown(() => into(input, small))).toMatchObject({ name: 'RangeError', code: 'ERR_TARGET_TOO_SMALL' });
        expect(small.some(Boolean)).toBe(false);
      }
    }
  });

  test('a large input gives the same in every form', async () => {
    const text = encode(large);
    expect(encodeToBytes(large).toString() === text).toBe(true);
    expect((await codec.encodeAsync(large)).toString() === text).toBe(true);
    for (const result of [decode(text), decode(Buffer.from(text)), await codec.decodeAsync(text)])
      expect(result.equals(large)).toBe(true);
    expect(text.length).toBeLessThanOrEqual(codec.maxEncodedLength(large.length));
    expect(large.length).toBeLessThanOrEqual(codec.maxDecodedLength(text.length));
    expect([isValid(text), isValid(`${text}=é~`)]).toEqual([true, false]);
  });

  test('a string means its UTF-8 bytes, wherever a surrogate pair is cut', async () => {
    const text = `é${'😀'.repeat(70_000)}\ud800`;
    const expected = encode(Buffer.from(text));
    expect(encode(text) === expected).toBe(true);
    expect(inChunks(codec.createEncoder(), text, [2, 2, 4]).toString() === expected).toBe(true);
    expect((await codec.encodeAsync(text)).toString() === expected).toBe(true);
  });

  test('Node streams and web streams round-trip', async () => {
    const data = large.subarray(0, 20_000);
    const chunks = cut(data, [1, 2, 5000, 5001]);
    expect(
      (await buffer(Readable.from(chunks).pipe(createEncodeStream(codec)).pipe(createDecodeStream(codec)))).equals(
        data,
      ),
    ).toBe(true);
    const web = ReadableStream.from(chunks).pipeThrough(new EncoderStream(codec)).pipeThrough(new DecoderStream(codec));
    expect((await buffer(web)).equals(data)).toBe(true);
  });

  test('a bad option is named', () => {
    for (const [key, value] of [
      ['lenght', 1],
      ['mode', 'loose'],
      ['newline', 'é'],
      ['newline', 5],
      ['lineLength', -1],
    ]) {
      expect(thrown(() => encode('', { [key]: value }))).toMatchObject({
        code: 'ERR_INVALID_OPTION',
        message: expect.stringContaining(key),
      });
      expect(() => codec.with({ [key]: value })).toThrow(key);
    }
  });
});

test('every kind of input', () => {
  const { buffer: memory } = Uint8Array.of(0, 0, 1, 2, 3, 4);
  const shared = new Uint8Array(new SharedArrayBuffer(4));
  shared.set([1, 2, 3, 4]);
  const foreign = runInNewContext('Uint8Array.of(1, 2, 3, 4)');
  for (const input of [
    new DataView(memory, 2),
    new Uint16Array(memory, 2),
    memory.slice(2),
    shared,
    shared.buffer,
    foreign,
    foreign.buffer,
  ]) {
    expect([hex.encode(input), hex.encodeToBytes(input).toString()]).toEqual(['01020304', '01020304']);
  }
  for (const input of [undefined, null, 5, [1], { length: 1 }, Object.create(Uint8Array.prototype)])
    expect(() => hex.encode(input)).toThrow(TypeError);
  expect(() => hex.encodeInto('', new Uint16Array(4))).toThrow(TypeError);
});

test('a result is not changed by later calls, and hides no stale memory behind it', () => {
  const first = qp.decode('first');
  qp.decode('second');
  expect(first.toString()).toBe('first');
  const data = base64Mime.decode(base64Mime.encode(large));
  expect(new Uint8Array(data.buffer, data.byteOffset + data.length).some(Boolean)).toBe(false);
});

test('an error has its class, codec and offset, and reaches the reader of a stream', async () => {
  const error = thrown(() => base64.decode('Y2F0!'));
  expect(error).toBeInstanceOf(InvalidCharacterError);
  expect(error).toBeInstanceOf(CodecError);
  expect(error).toMatchObject({ name: 'InvalidCharacterError', codec: 'base64', offset: 4 });
  const cutShort = { code: 'ERR_INCOMPLETE', offset: 5 };
  await expect(buffer(Readable.from(['Y2', 'F0Z']).pipe(createDecodeStream(base64)))).rejects.toMatchObject(cutShort);
  await expect(buffer(ReadableStream.from(['Y2', 'F0Z']).pipeThrough(new DecoderStream(base64)))).rejects.toMatchObject(
    cutShort,
  );
  expect(new DecoderStream(base64)).toBeInstanceOf(TransformStream);
});

test('…Async with a signal that is already aborted rejects with its reason', async () => {
  const signal = AbortSignal.abort('why');
  for (const call of [hex.encodeAsync, hex.decodeAsync]) await expect(call('', { signal })).rejects.toBe('why');
});

test('…Async yields to the event loop, and stops on a signal', async () => {
  const controller = new AbortController();
  setImmediate(() => controller.abort());
  await expect(qp.encodeAsync(Buffer.alloc(2 ** 26), { signal: controller.signal })).rejects.toMatchObject({
    name: 'AbortError',
  });
});
