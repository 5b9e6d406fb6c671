// A separator that is white space, which normal mode otherwise skips anywhere.
import { hex } from 'sevenbit';
import { expect, test } from 'vitest';
import { expectEverySplit, outcome, same, stride, thrown } from '../support/outcome';
import { randomBytes } from '../support/random';

test.each([
  ['0 1b 2', { separator: ' ' }, 'ERR_INVALID_CHARACTER@1'],
  ['1b  0  2', { separator: '  ' }, 'ERR_INVALID_CHARACTER@6'],
  ['1b\n0 2c\n3', { separator: ' ' }, 'ERR_INVALID_CHARACTER@4'],
  ['0\t1b\t2', { separator: '\t' }, 'ERR_INVALID_CHARACTER@1'],
  ['0\n1b\n2', { separator: '\n' }, 'ERR_INVALID_CHARACTER@1'],
  ['0\r\n1b\r\n2', { separator: '\n' }, 'ERR_INVALID_CHARACTER@2'],
  ['0, 1b, 2', { separator: ', ' }, 'ERR_INVALID_CHARACTER@1'],
  ['61b 2', { separator: ' ', groupSize: 2 }, 'ERR_INVALID_CHARACTER@3'],
  ['0 1b 2', { separator: ' ', lineLength: 7, newline: '\r\n ' }, 'ERR_INVALID_CHARACTER@1'],
  ['0x0 1b 2', { separator: ' ', prefix: '0x' }, 'ERR_INVALID_CHARACTER@3'],
  ['1b 2 ', { separator: ' ' }, 'ERR_INCOMPLETE@5'],
  ['\ufeff  00  1b\t02 \r\n', { separator: ' ' }, '001b02'],
  ['\n 0x00 1b', { separator: ' ', prefix: '0x' }, '001b'],
  ['00 1 \r\n    b 02', { separator: ' ' }, '001b02'],
  ['00, 1 b', { separator: ', ' }, '001b'],
  ['0 1b 2', { separator: ' ', mode: 'lenient' }, '01b2'],
  ['0 1b 2', {}, '01b2'],
])('%j with %j', (text, options, expected) => {
  expectEverySplit(hex, text, options, expected);
  expect(hex.isValid(text, options)).toBe(!expected.includes('@'));
});

test('a lost digit is found at any place in a long text, and lenient mode is not offered', () => {
  const options = { separator: ' ', groupSize: 40 };
  const text = hex.encode(randomBytes(400), options);
  for (let at = 0; at < text.length - 81; at++) {
    if (text[at] === ' ') continue;
    const damaged = text.slice(0, at) + text.slice(at + 1);
    same(
      outcome(() => hex.decode(damaged, options)),
      `ERR_INVALID_CHARACTER@${damaged.indexOf(' ', at)}`,
      at,
    );
  }
  expect(thrown(() => hex.decode('0 1b 2', options)).message).toMatch(/separator .* two digits/);
});

test.each([' ', ':'])('%j inside a byte is found at any place in a text of several blocks', (separator) => {
  const data = randomBytes(3000);
  const text = hex.encode(data, { separator, lineLength: 77 });
  expect(hex.decode(text, { separator })).toEqual(data);
  for (let at = 0; at < text.length - 1; at += 7 * stride) {
    if (!/^\w\w/.test(text.slice(at, at + 2))) continue;
    const damaged = text.slice(0, at + 1) + separator + text.slice(at + 1);
    same(
      outcome(() => hex.decode(damaged, { separator })),
      `ERR_INVALID_CHARACTER@${at + 1}`,
      at,
    );
  }
});

test('a text that was wrapped at any column is read', () => {
  const data = randomBytes(120);
  for (const separator of [' ', '\t', '  ', '\n', ',\n']) {
    for (const newline of ['\n', '\r\n', '\r', '\r\n ', ' \n\t', ' ', '|']) {
      for (const [lineLength, groupSize] of [1, 7, 71].flatMap((width) => [1, 50].map((size) => [width, size]))) {
        const options = { separator, groupSize, newline, lineLength };
        const text = hex.encode(data, options);
        expect(hex.decode(text, options).equals(data), JSON.stringify(options)).toBe(true);
        // A reader need not know the width, where a line end is no separator.
        if (separator !== '\n' && /[\r\n]/.test(newline))
          expect(hex.decode(text, { separator }).equals(data)).toBe(true);
      }
    }
  }
});
