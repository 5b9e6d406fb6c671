// The fallback uses the runtime's routines as kernels. That must never show in a result.
import zlib from 'node:zlib';
import * as sevenbit from 'sevenbit';
import { afterEach, expect, test, vi } from 'vitest';
import { stride } from '../support/outcome';
import { randomBytes } from '../support/random';
import { disagreements } from '../support/routine-cases.js';

const { backend, base64, base64Mime, createCrc, hex } = sevenbit;
const usesRoutines = !backend().native && !process.env.SEVENBIT_TEST_NO_ROUTINES;

afterEach(() => vi.restoreAllMocks());

test('whole texts and long chunks give what short chunks do', () => {
  expect(disagreements(sevenbit, 4000 / stride)).toEqual([]);
});

test('texts longer than a routine is given at once', () => {
  const data = randomBytes(300_001);
  for (const codec of [base64, base64Mime, hex]) {
    const text = codec.encodeToBytes(data);
    expect(codec.decode(text).equals(data) && codec.decode(text.toString()).equals(data)).toBe(true);
  }
  expect(base64.encodeToBytes(data).toString()).toBe(data.toString('base64'));
});

test.each([
  ['base64', base64],
  ['base64', base64Mime],
  ['hex', hex],
])('%s is decoded by Buffer only in the fallback, and only where it is there', (encoding, codec) => {
  const text = codec.encode(randomBytes(3000));
  // For hex that comes as bytes, the way through a string does not pay.
  for (const input of codec === hex ? [text] : [text, Buffer.from(text)]) {
    const write = vi.spyOn(Buffer.prototype, 'write').mockClear();
    const decoded = codec.decode(input);
    expect([decoded.length, write.mock.calls.some((call) => call[1] === encoding)]).toEqual([3000, usesRoutines]);
  }
});

test("zlib sums CRC-32's polynomial from any start, and no other", () => {
  const data = randomBytes(3000);
  const spy = vi.spyOn(zlib, 'crc32');
  for (const [name, isZlibs] of [
    ['CRC-32/ISO-HDLC', true],
    ['CRC-32/JAMCRC', true],
    ['CRC-32/BZIP2', false],
    ['CRC-32/ISCSI', false],
  ]) {
    const crc = createCrc(name);
    let expected = 7;
    for (let at = 0; at < data.length; at += 10) expected = crc(data.subarray(at, at + 10), expected);
    spy.mockClear();
    expect([crc(data, 7), spy.mock.calls.length > 0]).toEqual([expected, isZlibs && usesRoutines]);
    expect(crc(new TextEncoder().encode(''), 7)).toBe(7);
  }
});
