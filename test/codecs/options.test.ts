// Options are found by comparison with those met before, and the addon keeps only the latest plans.
import { base64, base64url, createCrc, hex } from 'sevenbit';
import { expect, test } from 'vitest';
import { thrown } from '../support/outcome';

test('an object that has changed is read again', () => {
  const options = { case: 'upper' };
  const texts = [hex.encode('\n', options)];
  options.case = 'lower';
  texts.push(hex.encode('\n', options));
  options.finalNewline = true;
  texts.push(hex.encode('\n', options));
  delete options.finalNewline;
  options.case = undefined;
  texts.push(hex.encode('\n', options));
  expect(texts).toEqual(['0A', '0a', '0a\n', '0a']);
  options.kase = undefined;
  expect(thrown(() => hex.encode('\n', options)).code).toBe('ERR_INVALID_OPTION');
});

test('a getter is read once on every call', () => {
  const modes = ['strict', 'normal', 'strict', 'lenient'];
  const options = Object.defineProperty({}, 'mode', { enumerable: true, get: () => modes.shift() });
  expect(Array.from({ length: 4 }, () => base64url.isValid('YR', options))).toEqual([false, true, false, true]);
});

test('inherited options count, and their order does not', () => {
  expect(hex.encode('\n\n', Object.create({ case: 'upper' }))).toBe('0A0A');
  expect(hex.encode('\n\n', { case: 'upper', separator: ':' })).toBe('0A:0A');
  expect(hex.encode('\n\n', { separator: ':', case: 'upper' })).toBe('0A:0A');
});

test('a value that only looks like a known one is refused, every time', () => {
  expect(base64.encode('cats', { lineLength: 4 })).toBe('Y2F0\ncw==');
  for (const lineLength of ['4', [4], 4n, '4']) {
    expect(thrown(() => base64.encode('cats', { lineLength })).code).toBe('ERR_INVALID_OPTION');
  }
});

test('a codec and a coder under way outlast any number of other option sets', () => {
  const upper = hex.with({ case: 'upper' });
  const decoder = base64.createDecoder();
  expect([upper.encode('\n'), `${decoder.update('Y2')}`]).toEqual(['0A', 'c']);
  for (const call of ['decode', 'isValid', 'encode']) {
    for (let lineLength = 8; lineLength < 600; lineLength++) expect(base64.encode('cat', { lineLength })).toBe('Y2F0');
    expect(`${upper[call]('63')}`).toBe({ decode: 'c', isValid: 'true', encode: '3633' }[call]);
  }
  expect(`${decoder.update('F0')}${decoder.final()}`).toBe('at');
});

test('a CRC outlasts any number of others', () => {
  const crcs = Array.from({ length: 300 }, (_, i) => createCrc({ width: i % 2 ? 64 : 32, poly: 2 * i + 1 }));
  // With no other bit set, the CRC of a message that ends in a one is the polynomial.
  for (const _ of [1, 2]) expect(crcs.map((crc) => Number(crc('\0\x01')))).toEqual(crcs.map((_, i) => 2 * i + 1));
});
