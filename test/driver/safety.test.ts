// No call from JavaScript may corrupt memory, or turn a vanished input into a short result.
import { base32, base64, base85, binhex, crc32, hex, qp, uu } from 'sevenbit';
import { describe, expect, test } from 'vitest';
import { stride, thrown } from '../support/outcome';
import { randomBytes } from '../support/random';

const detach = (buffer) => structuredClone(buffer, { transfer: [buffer] });

describe.each(Object.entries({ base64, base32, base85, hex, qp: qp.with({ binary: true }), uu }))('%s', (_, codec) => {
  test('a detached input or target is a TypeError', () => {
    const memory = new ArrayBuffer(999);
    const inputs = [memory, new Uint8Array(memory), new DataView(memory)];
    detach(memory);
    for (const input of inputs) {
      for (const call of [codec.encode, codec.decode, codec.isValid, codec.createEncoder().update, crc32])
        expect(() => call(input)).toThrow(TypeError);
    }
    expect(() => codec.encodeInto('a', inputs[1])).toThrow(TypeError);
  });

  test('a getter on the options that detaches the input is too late to matter', () => {
    const input = new Uint8Array(9999);
    const options = Object.defineProperty({}, 'mode', {
      enumerable: true,
      get: () => detach(input.buffer) && 'normal',
    });
    expect(() => codec.encodeToBytes(input, options)).toThrow(TypeError);
  });

  test('a resized buffer is read at its new size, and a view left outside it is refused', () => {
    const memory = new ArrayBuffer(999, { maxByteLength: 999 });
    const [tracking, fixed] = [new Uint8Array(memory), new Uint8Array(memory, 0, 999)];
    memory.resize(300);
    expect(codec.encodeToBytes(tracking)).toEqual(codec.encodeToBytes(Buffer.alloc(300)));
    expect(() => codec.encodeToBytes(fixed)).toThrow(TypeError);
  });

  test('a target may overlap the input', () => {
    const data = randomBytes(3000);
    for (const shift of [0, 1, 500]) {
      const memory = Buffer.concat([data], 20_000);
      const text = memory.subarray(shift, shift + codec.encodeInto(memory.subarray(0, 3000), memory.subarray(shift)));
      expect(text.toString()).toBe(codec.encode(data));
      expect(memory.subarray(7, 7 + codec.decodeInto(text, memory.subarray(7))).equals(data)).toBe(true);
    }
  });

  test('a target may overlap the input through another handle of shared memory', () => {
    for (const length of [3000, 150_000]) {
      const data = randomBytes(length);
      const memory = new SharedArrayBuffer(4 * length);
      const [first, second] = [Buffer.from(memory), Buffer.from(structuredClone(memory))];
      first.set(data);
      const text = first.subarray(1, 1 + codec.encodeInto(first.subarray(0, length), second.subarray(1)));
      expect(text.equals(codec.encodeToBytes(data))).toBe(true);
      expect(second.subarray(99, 99 + codec.decodeInto(text, second.subarray(99))).equals(data)).toBe(true);
    }
  });

  test('an input that is detached during …Async rejects', async () => {
    const input = new Uint8Array(2 ** 26);
    const work = codec.encodeAsync(input);
    detach(input.buffer);
    await expect(work).rejects.toThrow(TypeError);
  });

  test('an input that shrinks during …Async rejects', async () => {
    const memory = new ArrayBuffer(2 ** 26, { maxByteLength: 2 ** 26 });
    const work = codec.encodeAsync(new Uint8Array(memory));
    memory.resize(2 ** 25);
    await expect(work).rejects.toThrow(TypeError);
  });

  test('a coder is dead after final() or a fault', () => {
    const encoder = codec.createEncoder();
    encoder.final();
    for (const call of [encoder.final, () => encoder.update('a')]) expect(thrown(call).code).toBe('ERR_INVALID_STATE');
    const decoder = codec.createDecoder({ mode: 'strict' });
    const error = thrown(() => decoder.update('\0\0\0\0'));
    expect(thrown(decoder.final)).toBe(error);
  });
});

test('a detached view is refused by optimised code that has met a resizable buffer', () => {
  const views = [new Uint8Array(new ArrayBuffer(9, { maxByteLength: 9 })), new Uint8Array(9), Buffer.alloc(9)];
  for (let round = 0; round < 100; round += stride) {
    const detached = new Uint8Array(99);
    detach(detached.buffer);
    const leftOutside = new Uint8Array(new ArrayBuffer(99, { maxByteLength: 99 }), 0, 99);
    leftOutside.buffer.resize(9);
    for (let i = 0; i < 3000; i++) crc32(views[i % 3]);
    for (const view of [detached, leftOutside]) expect(() => crc32(view)).toThrow(TypeError);
  }
});

describe.each([
  ['uu', uu, uu.decodeFiles, 'mode', 'normal'],
  ['binhex', binhex, binhex.decodeFile, 'maxOutputLength', 99_999],
])('files in %s', (_, format, decode, option, value) => {
  const header = { name: 'a', dataLength: 999 };
  const textOf = (data) => new TextEncoder().encode(format.encodeFile({ name: 'a', data }));

  test('a getter that detaches the input gives a TypeError', () => {
    const data = new Uint8Array(999);
    const text = textOf(data);
    const detaching = (object, key, result, victim) =>
      Object.defineProperty(object, key, { enumerable: true, get: () => detach(victim.buffer) && result });
    expect(() => decode(text, detaching({}, option, value, text))).toThrow(TypeError);
    expect(() => format.encodeFile(detaching({ data }, 'name', 'a', data))).toThrow(TypeError);
    expect(() => format.createFileEncoder(header).update(data)).toThrow(TypeError);
    expect(() => format.createFileDecoder().update(text)).toThrow(TypeError);
  });

  test('a chunk may be overwritten as soon as it has been taken', () => {
    const data = randomBytes(999);
    const [text, chunk, decoder] = [textOf(data), Buffer.alloc(7), format.createFileDecoder()];
    const events = [];
    for (let at = 0; at < text.length; at += 7) {
      events.push(...decoder.update(chunk.subarray(0, Buffer.from(text).copy(chunk, 0, at))));
      chunk.fill(0);
    }
    events.push(...decoder.final());
    expect(Buffer.concat(events.flatMap((event) => event.data ?? [])).equals(data)).toBe(true);
  });

  test('a coder is dead after final()', () => {
    const [encoder, decoder] = [format.createFileEncoder(header), format.createFileDecoder()];
    decoder.update(Buffer.concat([encoder.update(Buffer.alloc(999)), encoder.final()]));
    decoder.final();
    for (const coder of [encoder, decoder]) {
      for (const call of [coder.final, () => coder.update('a')]) expect(thrown(call).code).toBe('ERR_INVALID_STATE');
    }
  });
});
