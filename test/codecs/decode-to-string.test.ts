import { isUtf8 } from 'node:buffer';
import { base32, base64, base64Mime, base64url, base85, FormatError, hex, qp, uu } from 'sevenbit';
import { decodeText } from 'sevenbit/mail';
import { describe, expect, test } from 'vitest';
import { same, stride, thrown } from '../support/outcome';
import { seeded } from '../support/random';

const CHARACTERS = ['a', '\0', '\x7f', '\x80', 'é', 'ÿ', 'Ā', '\u07ff', '\u0800', '€', '\ud7ff', '\ue000', '\ufeff'];
CHARACTERS.push('\ufffd', '\uffff', '\u{10000}', '🎉', '\u{40000}', '\u{fffff}', '\u{10ffff}');

const BAD_SEQUENCES = {
  'a trailing byte alone': ['80', 'bf', '8080', 'bfbfbfbf'],
  'one trailing byte too many': ['c3a980', 'e282ac80', 'f09f8e8980'],
  'a cut sequence': [
    'c2',
    'c3',
    'df',
    'e0',
    'e2',
    'e282',
    'ef',
    'efbf',
    'f0',
    'f09f',
    'f09f8e',
    'f4',
    'f48f',
    'f48fbf',
  ],
  'a sequence that another breaks': [
    'c3c3a9',
    'e2c3a9',
    'e241ac',
    'e282e282ac',
    'f041808080',
    'f09f4189',
    'f09f8ec3a9',
  ],
  'a spelling that is too long': ['c080', 'c1bf', 'e08080', 'e09fbf', 'f0808080', 'f08fbfbf'],
  'a surrogate': ['eda080', 'edafbf', 'edb080', 'edbfbf', 'eda0bdedb289'],
  'a code past U+10FFFF': ['f4908080', 'f5808080', 'f7bfbfbf', 'f8808080', 'f8908080', 'fc908080', 'f888808080'],
  'a byte that starts nothing': ['c0', 'c1', 'f5', 'f8', 'fe', 'ff'],
};

const decoder = new TextDecoder('utf-8', { ignoreBOM: true });
const lenient = { mode: 'lenient' };

/** Exactly `length` bytes, with as many of `character` as fit. */
function filler(character, length) {
  const size = Buffer.byteLength(character);
  return Buffer.from('-'.repeat(length % size) + character.repeat(Math.floor(length / size)));
}

/** The longest start that is UTF-8 ends where the first fault begins. */
function faultIn(bytes, atMost) {
  let length = Math.min(atMost, bytes.length);
  while (!isUtf8(bytes.subarray(0, length))) length--;
  return length;
}

describe.each(Object.entries({ base64, base64url, base64Mime, base32, hex, base85, qp, uu }))('%s', (name, plain) => {
  const { encode, decode, decodeToString } = plain.with({ mode: 'normal' });

  test('it undoes encode(string), from a string and from bytes, and keeps a byte-order mark', () => {
    for (const text of ['', 'cat', 'café', '\ufeff5 €', '日本語 🎉 \ufffd'.repeat(99), '\0'.repeat(999)]) {
      expect([decodeToString(encode(text)), decodeToString(Buffer.from(encode(text)))]).toEqual([text, text]);
    }
  });

  test('bytes that are not UTF-8 are an error that counts decoded bytes, or U+FFFD in lenient mode', () => {
    const text = encode(Buffer.from('c3a9efbfbd41e282', 'hex'));
    const error = thrown(() => decodeToString(text));
    expect(error).toBeInstanceOf(FormatError);
    expect(error).toMatchObject({ code: 'ERR_FORMAT', codec: name, offset: 6 });
    expect(error.message).toMatch(/not UTF-8 at offset 6; the offset counts decoded bytes, which decode\(\) returns/);
    expect(decodeToString(text, lenient)).toBe('é\ufffdA\ufffd');
  });

  test('a fault in the text is the error of decode, even after bytes that are not UTF-8', () => {
    const text = `${encode(Buffer.alloc(90, 0xff))}=é~`;
    expect(thrown(() => decodeToString(text))).toEqual(thrown(() => decode(text)));
  });
});

test('it takes the options and the inputs of decode', () => {
  expect(hex.decodeToString('0x636174', { prefix: '0x' })).toBe('cat');
  expect(base64.decodeToString('\ufeffY2F0\n')).toBe('cat');
  expect(base64.decodeToString(new TextEncoder().encode('Y2F0').buffer)).toBe('cat');
  expect(base64Mime.decodeToString('/w==')).toBe('\ufffd');
  expect(qp.decodeToString('é=C3=A9€')).toBe('éé€');
  expect(base85.decodeToString('z'.repeat(131_072)) === '\0'.repeat(524_288)).toBe(true);
  expect(thrown(() => base64.decodeToString('Y2F0', { mod: 1 })).code).toBe('ERR_INVALID_OPTION');
  expect(thrown(() => base64.decodeToString(7)).code).toBe('ERR_INVALID_ARG_TYPE');
});

test('every character is read', () => {
  const codes = Array.from({ length: 0x10000 - 0x800 }, (_, i) => (i < 0xd800 ? i : i + 0x800));
  for (let code = 0x10000; code < 0x110000; code += 13) codes.push(code);
  for (let at = 0; at < codes.length; at += 256) {
    const text = String.fromCodePoint(...codes.slice(at, at + 256));
    same(base64.decodeToString(base64.encode(text)), text, codes[at]);
  }
});

test('each kind of character is read at every position in a vector, and at the end', () => {
  for (const around of ['a', 'é', '€', '🎉']) {
    for (let at = 0; at < 132; at += stride) {
      const start = `${filler(around, at)}`;
      for (const character of CHARACTERS) {
        for (const text of [start + character, start + character + around.repeat(70)]) {
          same(base64.decodeToString(base64.encode(text)), text, at);
        }
      }
    }
  }
});

test.each(Object.entries(BAD_SEQUENCES))('%s is found at every position, as TextDecoder finds it', (_, sequences) => {
  for (const [i, sequence] of sequences.entries()) {
    for (const around of ['a', 'é', '€']) {
      for (let at = 0; at < 132; at += stride) {
        for (const after of [0, 130]) {
          const bytes = Buffer.concat([filler(around, at), Buffer.from(sequence, 'hex'), filler(around, after)]);
          const text = base64.encode(bytes);
          same(base64.decodeToString(text, lenient), decoder.decode(bytes), text);
          // An error is slow to make, and its offset does not come from the kernels.
          if (at % 16 === i) same(thrown(() => base64.decodeToString(text)).offset, faultIn(bytes, at + 4), text);
        }
      }
    }
  }
});

test('a mixture with one byte changed is read as TextDecoder reads it', () => {
  const next = seeded(21);
  for (let round = 0; round < 3000; round += stride) {
    const choices = 1 + next(CHARACTERS.length);
    const bytes = Buffer.from(Array.from({ length: 1 + next(90) }, () => CHARACTERS[next(choices)]).join(''));
    bytes[next(bytes.length)] = next(256);
    same(hex.decodeToString(hex.encode(bytes), lenient), decoder.decode(bytes), bytes.toString('hex'));
    same(decodeText(bytes, 'utf-8'), new TextDecoder().decode(bytes), bytes.toString('hex'));
  }
});

test.each(['a', 'é', '€', '🎉'])('a text of %s may be longer than the work memory', (character) => {
  for (const length of [98_304, 131_072, 131_073, 600_000]) {
    const bytes = filler(character, length);
    expect(base64.decodeToString(base64.encode(bytes)) === `${bytes}`).toBe(true);
    const error = thrown(() => base64.decodeToString(base64.encode(Buffer.concat([bytes, Buffer.of(0xc3)]))));
    expect(error.offset).toBe(length);
  }
});
