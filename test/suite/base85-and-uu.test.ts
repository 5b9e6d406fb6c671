import { base85, uu } from 'sevenbit';
import { describe, expect, test } from 'vitest';
import { inChunks, outcome, same, stride } from '../support/outcome';
import { randomBytes, seeded } from '../support/random';
import { decodeAscii85, decodeUu, encodeAscii85, encodeUu } from '../support/reference';

/** With runs of zeros and of spaces, which both formats treat specially. */
function patchy(length) {
  const data = randomBytes(length);
  for (let at = 0; at + 12 < length; at += 37) data.fill(at % 2 ? 32 : 0, at, at + 12);
  return data;
}

function expectEverySplit(codec, text, options, expected) {
  same(
    outcome(() => codec.decode(text, options)),
    expected,
    text,
  );
  for (let at = 0; at <= text.length; at++)
    same(
      outcome(() => inChunks(codec.createDecoder(options), text, [at])),
      expected,
      { text, at },
    );
}

describe('base85', () => {
  test('published vectors', () => {
    expect(base85.encode('Man is', { adobe: true })).toBe('<~9jqo^Bla~>');
    expect(base85.encode(Buffer.from('864fd26fb559f75b', 'hex'), { alphabet: 'z85' })).toBe('HelloWorld');
    expect(base85.encode('hello', { alphabet: 'rfc1924' })).toBe('Xk~0{Zv');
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

  test('lines of any stated length, stripped or filled, agree with the reference', () => {
    const next = seeded(8);
    const line = () => {
      const length = next(3) ? 45 : 1 + next(63);
      const digits = Array.from({ length: Math.max(0, Math.ceil(length / 3) * 4 + [0, 0, 0, 2, -next(20)][next(5)]) });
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
