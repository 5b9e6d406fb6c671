import { base85 } from 'sevenbit';
import { describe, expect, test } from 'vitest';
import { expectEverySplit, inChunks, outcome, same, stride } from '../support/outcome';
import { patchy, seeded } from '../support/random';
import { decodeAscii85, encodeAscii85 } from '../support/reference';

describe('base85', () => {
  test('published vectors', () => {
    expect(base85.encode('Man is', { adobe: true })).toBe('<~9jqo^Bla~>');
    expect(base85.encode(Buffer.from('864fd26fb559f75b', 'hex'), { alphabet: 'z85' })).toBe('HelloWorld');
    expect(base85.encode('hello', { alphabet: 'rfc1924' })).toBe('Xk~0{Zv');
  });

  test('with adobe, NUL is white space, as in PDF', () => {
    const hello = Buffer.from('Hello PDF!').toString('hex');
    expectEverySplit(base85, '87cUR\0D]hkE7Nh~>', { adobe: true }, hello);
    expectEverySplit(base85, '\0<~87c\0URD]hkE7Nh~>\0', { adobe: true }, hello);
    expectEverySplit(base85, '<~87cUR\0~>', { adobe: true, mode: 'strict' }, 'ERR_INVALID_CHARACTER@7');
    expectEverySplit(base85, '87cUR\0', {}, 'ERR_INVALID_CHARACTER@5');
  });

  test('every length agrees with the reference and comes back', () => {
    const next = seeded(5);
    for (let length = 0; length < 260; length += stride) {
      const data = patchy(length === 259 ? 9000 : length);
      const foldSpaces = length % 2 === 1;
      same(base85.encode(data, { foldSpaces }), encodeAscii85(data, foldSpaces), length);
      for (const form of [{ foldSpaces }, { adobe: true }, { alphabet: 'z85' }, { alphabet: 'rfc1924' }]) {
        same(
          outcome(() => base85.decode(base85.encode(data, form), { ...form, mode: 'strict' })),
          data.toString('hex'),
          length,
        );
        const options = { ...form, lineLength: 1 + next(80), finalNewline: true };
        const text = base85.encode(data, options);
        expect(text.length).toBeLessThanOrEqual(base85.maxEncodedLength(data.length, options));
        same(inChunks(base85.createEncoder(options), data, [next(length + 1)]).toString(), text, options);
        same(
          outcome(() => inChunks(base85.createDecoder(options), text, [next(text.length + 1)])),
          data.toString('hex'),
          options,
        );
      }
    }
  });

  test('damaged text agrees with the reference', () => {
    const next = seeded(7);
    for (let round = 0; round < 1500; round += stride) {
      const clean = base85.encode(patchy(next(70)), { lineLength: next(2) * 9 });
      const at = next(clean.length + 1);
      const text = clean.slice(0, at) + ['', 'z', 'u', 's8W', '!', ' ', 'v', '\0'][next(8)] + clean.slice(at + next(3));
      const decoded = outcome(() => inChunks(base85.createDecoder(), text, [next(text.length + 1)]));
      same(decoded, decodeAscii85(text), text);
    }
  });

  test.each([
    ['s8W-!', {}, 'ffffffff'],
    ['!!!!!s8W -"', {}, 'ERR_FORMAT@5'],
    ['uu', {}, 'ERR_FORMAT@0'],
    ['!!!!!!', {}, 'ERR_INCOMPLETE@6'],
    ['!!z', {}, 'ERR_INVALID_CHARACTER@2'],
    ['y', {}, 'ERR_INVALID_CHARACTER@0'],
    ['!!!!!', { mode: 'strict' }, 'ERR_FORMAT@0'],
    ['!"', { mode: 'strict' }, 'ERR_PADDING@0'],
    [' <~z~>\n', { adobe: true }, '00000000'],
    ['z~>', { adobe: true }, '00000000'],
    ['<~z', { adobe: true }, 'ERR_INCOMPLETE@3'],
    ['<~z~>z', { adobe: true }, 'ERR_INVALID_CHARACTER@5'],
    ['<~z!~>', { adobe: true }, 'ERR_FORMAT@3'],
    ['z~>', { adobe: true, mode: 'strict' }, 'ERR_FORMAT@0'],
    ['<~z!~>', { mode: 'lenient' }, '00000000'],
    ['<~z{y~>more', { mode: 'lenient' }, '0000000020202020'],
  ])('%j with %j', (text, options, expected) => expectEverySplit(base85, text, options, expected));
});
