import { base85 } from 'sevenbit';
import { describe, expect, test } from 'vitest';
import { expectEverySplit, inChunks, outcome, same, stride } from '../support/outcome';
import { patchy, randomBytes, seeded } from '../support/random';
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
      const clean = base85.encode(patchy(next(round % 8 ? 70 : 400)), { lineLength: next(2) * 9 });
      const at = next(clean.length + 1);
      const text = clean.slice(0, at) + ['', 'z', 'u', 's8W', '!', ' ', 'v', '\0'][next(8)] + clean.slice(at + next(3));
      const decoded = outcome(() => inChunks(base85.createDecoder(), text, [next(text.length + 1)]));
      same(decoded, decodeAscii85(text), text);
    }
  });

  test.each(Object.entries({ ascii85: ['s8W-!', 's8W-"'], rfc1924: ['|NsC0', '|NsC1'], z85: ['%nSc0', '%nSc1'] }))(
    'in %s, the largest group is read and the next refused, at every place in a vector and in a stage',
    (alphabet, [largest, next]) => {
      const { encode, decode } = base85.with({ alphabet });
      for (let before = 0; before < 825; before += before === 35 ? 775 : 1) {
        const [start, end] = [randomBytes(4 * before), randomBytes(299)];
        const around = (group, mode) => outcome(() => decode(encode(start) + group + encode(end), { mode }));
        same(around(largest, 'strict'), `${start.toString('hex')}ffffffff${end.toString('hex')}`, before);
        same(around(next, 'normal'), `ERR_FORMAT@${5 * before}`, before);
        same(around(next, 'lenient'), start.toString('hex') + end.toString('hex'), before);
      }
    },
  );

  test('a letter counts only between groups, and strict mode wants it, at every place in a long text', () => {
    const { encode, decode } = base85.with({ foldSpaces: true });
    const data = randomBytes(360);
    const [text, digits] = [encode(data), data.toString('hex')];
    for (const [letter, spelled, group] of [
      ['z', '!!!!!', '00000000'],
      ['y', '+<VdL', '20202020'],
    ]) {
      for (let at = 0; at < 140; at++) {
        const around = (middle, mode) => outcome(() => decode(text.slice(0, at) + middle + text.slice(at), { mode }));
        if (at % 5 > 0) {
          same(around(letter, 'normal'), `ERR_INVALID_CHARACTER@${at}`, at);
          continue;
        }
        const expected = digits.slice(0, (at / 5) * 8) + group.repeat(2) + digits.slice((at / 5) * 8);
        same(around(letter + letter, 'strict'), expected, at);
        same(around(`${letter}\r\n${spelled}`, 'normal'), expected, at);
        same(around(letter + spelled, 'strict'), `ERR_FORMAT@${at + 1}`, at);
      }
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
