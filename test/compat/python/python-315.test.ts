// Python 3.15's additions. The expected results follow its documentation, and were not recorded from it.
import { base64, binascii } from 'sevenbit/compat/python';
import { expect, test } from 'vitest';

const b = (text) => Buffer.from(text, 'latin1');
const { URLSAFE_BASE64_ALPHABET, UU_ALPHABET, BASE32HEX_ALPHABET, ASCII85_ALPHABET, Z85_ALPHABET } = binascii;
const modules = { ...base64, ...binascii };

test.each([
  ['b64encode', [b('a'), null, { padded: false }], 'YQ'],
  ['b64encode', [b('\xfb\xff'), b('\xe9='), { padded: false }], '\xe9=8'],
  ['b64encode', [b('a big cat'), null, { wrapcol: 11 }], 'YSBiaWcg\nY2F0'],
  ['b64encode', [b('cats'), null, { wrapcol: 1 }], 'Y2F0\ncw=='],
  ['b64encode', [b('cats'), null, { wrapcol: Number.MAX_SAFE_INTEGER }], 'Y2F0cw=='],
  ['urlsafe_b64encode', [b('\xfb\xff'), { padded: false }], '-_8'],
  ['b32encode', [b('a big cat'), { padded: false, wrapcol: 15 }], 'MEQGE2LH\nEBRWC5A'],
  ['b32hexencode', [b('a'), { padded: false }], 'C4'],
  ['b16encode', [b('\xca\xfe\x00'), { wrapcol: 5 }], 'CAFE\n00'],
  ['b85encode', [b('\0\0\0\0\0'), false, { wrapcol: 9 }], '00000\n00'],
  ['z85encode', [b('\0'), true], '00000'],
  ['z85encode', [b('\x86\x4f\xd2\x6f\xb5\x59\xf7\x5b'), false, { wrapcol: 5 }], 'Hello\nWorld'],
  ['b2a_base64', [b('cats'), { wrapcol: 4, padded: false }], 'Y2F0\ncw\n'],
  ['b2a_base64', [b(''), { wrapcol: 4 }], '\n'],
  ['b2a_base64', [b('cat'), { alphabet: UU_ALPHABET, newline: false }], '8V%T'],
  ['b2a_base64', [b('\0\x10\x83'), { alphabet: binascii.CRYPT_ALPHABET }], './01\n'],
  ['b2a_base64', [b('cat'), { alphabet: binascii.BINHEX_ALPHABET }], 'Bf&d\n'],
  ['b2a_base32', [b('a')], 'ME======'],
  ['b2a_base32', [b('a'), { alphabet: BASE32HEX_ALPHABET }], 'C4======'],
  ['b2a_base85', [b('\0'), { alphabet: ASCII85_ALPHABET, pad: true }], '!!!!!'],
  ['b2a_ascii85', [b('\0\0\0\0    cat'), { foldspaces: true, adobe: true, wrapcol: 3 }], '<~z\ny@p\nsH\n~>'],

  ['unhexlify', ['63:61', { ignorechars: b(':') }], 'ca'],
  ['a2b_hex', [b('6\xa0A6b'), { ignorechars: b('\xa06') }], 'jk'],
  ['b16decode', ['6A a6B', false, { ignorechars: b(' a') }], 'jk'],
  ['b16decode', ['6a 6B', true, { ignorechars: b(' ') }], 'jk'],
  ['b64decode', ['YQ', null, false, { padded: false }], 'a'],
  ['b64decode', ['Y=Q=', null, false, { padded: false }], 'a'],
  ['b64decode', ['YQ\n==\n', null, null, { ignorechars: b('\n') }], 'a'],
  ['b64decode', ['Y!Q==', null, false, { ignorechars: b('\n') }], 'a'],
  ['b64decode', ['=Y=Q===', null, true, { ignorechars: b('=') }], 'a'],
  ['b64decode', ['-/8', '-_', true, { padded: false }], '\xfb\xff'],
  ['b64decode', ['/+8', '/+', true, { padded: false }], '\xfb\xff'],
  ['b64decode', ['-/_8=', '-_', false, { ignorechars: b('') }], '\xfb\xff'],
  ['urlsafe_b64decode', ['-_8', { padded: false }], '\xfb\xff'],
  ['urlsafe_b64decode', ['+/8=', { padded: false }], '\xfb\xff'],
  ['b32decode', ['m1-0a', true, 'L', { padded: false, ignorechars: b('-') }], 'b\xdc'],
  ['b32hexdecode', ['c4======', true, { canonical: true }], 'a'],
  ['a2b_base64', ['8V%T', { alphabet: UU_ALPHABET, padded: false }], 'cat'],
  ['a2b_base64', ['+/-_8=', { alphabet: URLSAFE_BASE64_ALPHABET }], '\xfb\xff'],
  ['a2b_base32', ['MF======'], 'a'],
  ['a2b_base85', ['Hello World', { alphabet: Z85_ALPHABET, ignorechars: b(' ') }], '\x86\x4f\xd2\x6f\xb5\x59\xf7\x5b'],
  ['a2b_ascii85', ['zy@psH~>', { foldspaces: true, adobe: true, canonical: true }], '\0\0\0\0    cat'],
  ['a85decode', ['@p sH', { canonical: true }], 'cat'],
  ['b85decode', ['V_\n|d', { ignorechars: b('\n') }], 'cat'],
])('%s %#', (name, args, expected) => {
  expect(modules[name](...args).toString('latin1')).toBe(expected);
});

test.each([
  ['unhexlify', ['63 61', { ignorechars: b(':') }], 'ERR_INVALID_CHARACTER', 2],
  ['unhexlify', ['63:6', { ignorechars: b(':') }], 'ERR_INCOMPLETE', 4],
  ['b16decode', ['6a', false, { ignorechars: b(' ') }], 'ERR_INVALID_CHARACTER', 1],
  ['b64decode', ['YQ==', null, true, { padded: false }], 'ERR_INVALID_CHARACTER', 2],
  ['b64decode', ['Y Q==', null, undefined, { ignorechars: b('') }], 'ERR_INVALID_CHARACTER', 1],
  ['b64decode', ['-/8=', '-_', true, { ignorechars: b('') }], 'ERR_INVALID_CHARACTER', 1],
  ['b64decode', ['YR==\n', null, false, { canonical: true }], 'ERR_PADDING', 1],
  ['b64decode', ['YQ=', null, true, { ignorechars: b('=') }], 'ERR_PADDING', 3],
  ['urlsafe_b64decode', ['YQ', { padded: true }], 'ERR_PADDING', 2],
  ['a2b_base64', ['YQ==YQ==', { ignorechars: b('\n') }], 'ERR_PADDING', 4],
  ['a2b_base64', ['Y2F0Y', { padded: false }], 'ERR_INCOMPLETE', 5],
  ['a2b_base32', ['me======'], 'ERR_INVALID_CHARACTER', 0],
  ['a2b_base32', ['ME'], 'ERR_PADDING', 2],
  ['a2b_base32', ['MF', { padded: false, canonical: true }], 'ERR_PADDING', 1],
  ['a2b_base85', ['000000'], 'ERR_INCOMPLETE', 6],
  ['a2b_base85', ['00000~~~~~'], 'ERR_FORMAT', 5],
  ['a2b_base85', ['z', { alphabet: ASCII85_ALPHABET }], 'ERR_INVALID_CHARACTER', 0],
  ['z85decode', ['01', { canonical: true }], 'ERR_PADDING', 0],
  ['a2b_ascii85', ['@p sH'], 'ERR_INVALID_CHARACTER', 2],
  ['a2b_ascii85', ['<~z!!!!!~>', { adobe: true, canonical: true }], 'ERR_FORMAT', 3],
  ['a2b_ascii85', ['<~z', { adobe: true }], 'ERR_INCOMPLETE', 3],
])('%s refuses %j', (name, args, code, offset) => {
  expect(() => modules[name](...args)).toThrow(expect.objectContaining({ name: 'binascii.Error', code, offset }));
});

test('a keyword of 3.15 brings its rules with it, and without one those of 3.13 hold', () => {
  expect(binascii.a2b_base64('YQ==YQ==', { strict_mode: false, padded: undefined })).toEqual(b('a'));
  expect(binascii.a2b_base64('YQ==YQ==', { padded: true })).toEqual(b('a\x06\x10'));
  expect(() => base64.urlsafe_b64decode('YQ')).toThrow(binascii.Error);
  for (const decode of [base64.a85decode, base64.b85decode, base64.z85decode]) {
    expect(decode('0')).toEqual(b(''));
    expect(() => decode('0', { canonical: false })).toThrow(binascii.Error);
  }
});

test("an offset counts Adobe's opening", () => {
  expect(() => base64.a85decode('<~z{~>', { adobe: true })).toThrow(
    expect.objectContaining({ name: 'InvalidCharacterError', offset: 3 }),
  );
});

test.each([
  ['a short alphabet', () => binascii.b2a_base32(b('a'), { alphabet: b('abc') }), RangeError, /must be 32/],
  ['a string for an alphabet', () => binascii.a2b_base85('', { alphabet: 'z85' }), TypeError, /bytes-like/],
  ['a string for ignorechars', () => binascii.unhexlify('', { ignorechars: ':' }), TypeError, /bytes-like/],
  ['a repeated digit', () => binascii.a2b_base32('', { alphabet: Buffer.alloc(32) }), RangeError, /repeats/],
  ['a digit that is also padding', () => binascii.a2b_base64('', { alphabet: UU_ALPHABET }), RangeError, /padded/],
  ['a negative wrapcol', () => base64.b32encode(b('a'), { wrapcol: -1 }), RangeError, /wrapcol/],
  ['a wrapcol that is no number', () => binascii.b2a_ascii85(b('a'), { wrapcol: '4' }), TypeError, /wrapcol/],
  ["another function's keyword", () => base64.urlsafe_b64encode(b('a'), { wrapcol: 4 }), TypeError, /padded/],
  ['keywords too early', () => base64.b64decode('YQ', null, { padded: false }), TypeError, /go in argument 4/],
])('%s is refused', (_, run, Kind, message) => {
  expect(run).toThrow(Kind);
  expect(run).toThrow(message);
});

let seed = 7;
function below(limit) {
  seed = (Math.imul(seed, 1664525) + 1013904223) >>> 0;
  return Math.floor((seed / 2 ** 32) * limit);
}
const pick = (...choices) => choices[below(choices.length)];
const randomBytes = (length) => Buffer.from(Array.from({ length }, () => below(256)));

/** Any bytes but `=` and LF, in any order: the first `size` are digits, and the others are foreign. */
function randomAlphabet(size, limit) {
  const rest = [...Array(limit).keys()].filter((byte) => byte !== 0x3d && byte !== 0x0a);
  const alphabet = Buffer.from(Array.from({ length: size }, () => rest.splice(below(rest.length), 1)[0]));
  return { alphabet, foreign: [rest[0], rest.at(-1), rest.at(-2), 0x3d, 0x0a] };
}

test.each([
  ['base64', binascii.BASE64_ALPHABET, 4],
  ['base32', binascii.BASE32_ALPHABET, 8],
  ['base85', binascii.BASE85_ALPHABET, 5],
])('%s takes any bytes for its digits and for ignorechars, at the lengths of the kernels', (name, usual, group) => {
  const [encode, decode] = [binascii[`b2a_${name}`], binascii[`a2b_${name}`]];
  const plain = name === 'base64' ? { newline: false } : {};
  for (let round = 0; round < 40; round++) {
    const { alphabet, foreign } = randomAlphabet(usual.length, pick(128, 256));
    const data = randomBytes(below(1500));
    const width = group * (1 + below(20));
    const digits = encode(data, plain).map((byte) => (usual.includes(byte) ? alphabet[usual.indexOf(byte)] : byte));
    const lines = digits.toString('latin1').match(new RegExp(`.{1,${width}}`, 'gs')) ?? [];
    expect(encode(data, { ...plain, alphabet, wrapcol: width + below(group) }).toString('latin1')).toBe(
      lines.join('\n'),
    );

    const [ignored, other] = [String.fromCharCode(foreign[1]), String.fromCharCode(foreign[2])];
    const keywords = { alphabet, ignorechars: b(ignored), canonical: pick(true, false) };
    expect(decode(b(lines.join(ignored)), keywords).equals(data)).toBe(true);
    expect(() => decode(b(ignored + other + lines.join(ignored)), keywords)).toThrow(/invalid character .* offset 1$/);
    if (lines.length > 1) expect(() => decode(b(lines.join(other)), keywords)).toThrow(`offset ${width}`);
  }
});

/** The documented rules, one character at a time. It gives `undefined` for bad text. */
function reference(text, { alphabet, padded, ignorechars, canonical, strict_mode = true }) {
  const [width, group] = alphabet.length === 64 ? [6, 4] : [5, 8];
  const skips = (byte) => !strict_mode || ignorechars.includes(byte);
  let [bits, pads] = ['', 0];
  for (const byte of text) {
    if (padded && byte === 0x3d) pads++;
    else if (alphabet.includes(byte)) {
      if (pads > 0 && !skips(0x3d)) return undefined;
      bits += alphabet.indexOf(byte).toString(2).padStart(width, '0');
      pads = 0;
    } else if (!skips(byte)) return undefined;
  }
  const spare = bits.slice(bits.length - (bits.length % 8));
  const wanted = padded ? (group - ((bits.length / width) % group)) % group : 0;
  if (spare.length >= width || (canonical && spare.includes('1'))) return undefined;
  if (pads < wanted || (pads > wanted && !skips(0x3d))) return undefined;
  return Buffer.from((bits.match(/.{8}/g) ?? []).map((byte) => Number.parseInt(byte, 2)));
}

test.each([
  ['base64', 64],
  ['base32', 32],
])('a2b_%s reads damaged text as the documented rules do', (name, size) => {
  const { alphabet, foreign } = randomAlphabet(size, 160);
  const outcomes = { read: 0, refused: 0 };
  for (let round = 0; round < 1000; round++) {
    const text = [...binascii[`b2a_${name}`](randomBytes(pick(0, 150) + below(7)), { alphabet, padded: below(3) > 0 })];
    for (let edits = below(3); edits > 0; edits--) {
      text.splice(pick(below(text.length + 1), -1 - below(8)), below(2), pick(...foreign, alphabet[below(size)]));
    }
    const keywords = {
      alphabet,
      padded: pick(true, false),
      ignorechars: Buffer.from(pick([], [0x0a], [0x0a, foreign[1]], foreign)),
      canonical: pick(true, false),
      ...(size === 64 && { strict_mode: pick(true, false) }),
    };
    const expected = reference(text, keywords);
    const decode = () => binascii[`a2b_${name}`](Buffer.from(text), keywords);
    if (expected) expect(decode().toString('hex')).toBe(expected.toString('hex'));
    else expect(decode).toThrow(binascii.Error);
    outcomes[expected ? 'read' : 'refused']++;
  }
  expect(Math.min(outcomes.read, outcomes.refused)).toBeGreaterThan(200);
});
