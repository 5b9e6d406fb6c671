import { uu } from 'sevenbit';
import { describe, expect, test } from 'vitest';
import { expectEverySplit, inChunks, outcome, same, stride } from '../support/outcome';
import { patchy, randomBytes, seeded } from '../support/random';
import { decodeUu, encodeUu } from '../support/reference';

describe('uu lines', () => {
  test('every length agrees with the reference and comes back', () => {
    const next = seeded(6);
    for (let length = 0; length < 400; length += stride) {
      const data = patchy(length);
      const options = { backtick: length % 2 === 0, newline: ['\n', '\r\n', '\r'][length % 3] };
      const text = encodeUu(data, options);
      same(uu.encode(data, options), text, length);
      same(uu.maxEncodedLength(length, options), text.length, length);
      same(inChunks(uu.createEncoder(options), data, [next(length + 1)]).toString(), text, length);
      same(
        outcome(() => uu.decode(text, { ...options, mode: 'strict' })),
        data.toString('hex'),
        length,
      );
      const stripped = text.replace(/ +$/gm, '');
      same(
        outcome(() => inChunks(uu.createDecoder(), stripped, [next(stripped.length + 1)])),
        data.toString('hex'),
        length,
      );
    }
  });

  test('lines of any stated length, whole or stripped, agree with the reference', () => {
    const next = seeded(8);
    const line = () => {
      const length = next(3) ? 45 : 1 + next(63);
      const digits = Array.from({ length: Math.max(0, Math.ceil(length / 3) * 4 + [0, 0, 0, -next(20)][next(4)]) });
      return `${String.fromCharCode(32 + length, ...digits.map(() => 32 + next(64)))}\n`;
    };
    for (let round = 0; round < 400; round += stride) {
      const text = Array.from({ length: next(12) }, line).join('');
      const decoded = outcome(() => inChunks(uu.createDecoder(), text, [next(text.length + 1)]));
      same(decoded, decodeUu(text), text);
    }
  });

  test('a bad byte at every position', () => {
    const text = uu.encode(randomBytes(270));
    for (let at = 0; at < text.length; at += stride) {
      if (text[at] === '\n') continue;
      const damaged = text.slice(0, at) + 'a\x1fé~'[at % 4] + text.slice(at + 1);
      same(
        outcome(() => uu.decode(damaged)),
        `ERR_INVALID_CHARACTER@${at}`,
        at,
      );
    }
  });

  test('stripped lines of zeros may outgrow any guess', () => {
    expect(uu.decode('M\n'.repeat(20_000)).equals(Buffer.alloc(900_000))).toBe(true);
  });

  test.each([
    ['#8V%Tx\n', {}, '636174'],
    ['#8V', {}, 'ERR_INCOMPLETE@3'],
    ['&8V%`\n', {}, 'ERR_FORMAT@5'],
    [' #8V%T\n', {}, 'ERR_FORMAT@2'],
    ['#8V', { mode: 'lenient' }, '63'],
    ['#80\n', { mode: 'strict' }, 'ERR_FORMAT@3'],
    ['!80!!\n', { mode: 'strict' }, 'ERR_PADDING@3'],
    ['#8V%T\r\n', { mode: 'strict' }, 'ERR_INVALID_CHARACTER@5'],
  ])('%j with %j', (text, options, expected) => expectEverySplit(uu, text, options, expected));
});

test('check characters, stripped spaces and zeros', () => {
  expect(uu.decode('!80!!\n')).toEqual(Buffer.from('61', 'hex'));
  expect(uu.decode('#80\n')).toEqual(Buffer.from('610000', 'hex'));
  expect(uu.encode(Buffer.from('610000', 'hex'))).toBe('#80``\n');
  expect(uu.decode('')).toEqual(Buffer.from('', 'hex'));
});
