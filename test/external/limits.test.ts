// Untouched pages read as zeros and cost no memory, so the large inputs here are zeros with a few bytes set.
import { base64, base64Mime, base85, binhex, crc32, hex, LimitError, qp, uu } from 'sevenbit';
import { expect, test } from 'vitest';
import { same, thrown } from '../support/outcome';

const huge = Buffer.alloc(2 ** 31 + 2 ** 20);
huge.write('cat', huge.length - 3);

test('a result past the longest string is a LimitError, before any large allocation', () => {
  const before = process.memoryUsage().arrayBuffers;
  const calls = [base64, hex, qp, uu, base85.with({ alphabet: 'z85' })].map(
    (codec) => () => codec.encode(huge.subarray(0, 2 ** 29)),
  );
  calls.push(
    () => qp.encode(huge.subarray(0, 2 ** 28)),
    () => uu.encodeFile({ name: 'a', data: huge }),
  );
  for (const call of calls) {
    expect(thrown(call)).toBeInstanceOf(LimitError);
    expect(call).toThrow(/encodeToBytes|createFileEncoder/);
  }
  expect(thrown(() => hex.encodeToBytes(huge))).toBeInstanceOf(LimitError);
  expect(process.memoryUsage().arrayBuffers - before).toBeLessThan(2 ** 26);
});

test('an input over 2 GiB gives right results', () => {
  let expected = 0;
  for (let at = 0; at < huge.length; at += 2 ** 20) expected = crc32(huge.subarray(at, at + 2 ** 20), expected);
  expect(crc32(huge)).toBe(expected);
  expect(base64.decode(huge, { mode: 'lenient' }).toString('hex')).toBe('71ab');
  const file = binhex.decodeFile(binhex.encodeFile({ name: 'a', data: huge.subarray(-(2 ** 26)) }));
  expect(file.data.equals(huge.subarray(-(2 ** 26)))).toBe(true);
});

test('an input over 2 GiB is encoded to its last byte', () => {
  const text = base64.encodeToBytes(huge);
  expect(text.length).toBe((huge.length / 3) * 4);
  expect(Buffer.from(text.subarray(-8)).toString()).toBe('AAAAY2F0');
  const letters = Buffer.alloc(2 ** 20, 'A');
  for (let at = 0; at + 2 ** 20 < text.length; at += 2 ** 20)
    same(letters.equals(text.subarray(at, at + 2 ** 20)), true, at);
});

test('an input over 2 GiB gives right offsets', () => {
  huge.write('=z', huge.length - 9);
  expect(thrown(() => qp.decode(huge, { mode: 'normal' })).offset).toBe(huge.length - 9);
});

test('an encoding stream past 4 GiB keeps its place in the line', () => {
  const chunk = Buffer.alloc(60_001);
  const encoder = base64Mime.createEncoder();
  let [length, last] = [0, chunk];
  for (let i = 0; i < 72_000; i++) {
    last = encoder.update(chunk);
    length += last.length;
  }
  expect(encoder.final().length).toBe(0);
  const digits = 24_000 * chunk.length * 4;
  expect(length).toBe(digits + 2 * Math.floor((digits - 1) / 76));
  expect(last.toString().split('\r\n').slice(-2)).toEqual(['A'.repeat(76), 'A'.repeat(((digits - 1) % 76) + 1)]);
});

test('a decoding stream past 4 GiB gives right lengths and offsets', () => {
  const chunk = base64.encodeToBytes(Buffer.alloc(57_000, 'sevenbit'), { lineLength: 76, finalNewline: true });
  const decoder = base64.createDecoder();
  let length = 0;
  for (let i = 0; i < 76_000; i++) length += decoder.update(chunk).length;
  expect(length).toBe(76_000 * 57_000);
  expect(length).toBeGreaterThan(2 ** 32);
  expect(thrown(() => decoder.update('AA!')).offset).toBe(76_000 * chunk.length + 2);
});
