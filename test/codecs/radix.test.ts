import fc from 'fast-check';
import { base32, base64, base64Mime, base64url, fromBase64Url, hex, toBase64Url } from 'sevenbit';
import { describe, expect, test } from 'vitest';
import { dataFolder, readData } from '../support/data';
import { inChunks, outcome, same, stride, thrown } from '../support/outcome';
import { randomBytes, seeded } from '../support/random';
import { BASE64, decodeRadix, encodeRadix, wrap } from '../support/reference';

const BASE32 = 'ABCDEFGHIJKLMNOPQRSTUVWXYZ234567';
const Z_BASE_32 = 'ybndrfg8ejkmcpqxot1uwisza345h769';
const SHUFFLED = [...BASE64].map((_, i) => BASE64[(i * 37) % 64]).join('');

const spellings = [
  ['base64', base64, BASE64, true],
  ['base64 for URLs', base64.with({ alphabet: 'url', padding: false }), `${BASE64.slice(0, 62)}-_`, false],
  ['a shuffled base64', base64.with({ alphabet: SHUFFLED }), SHUFFLED, true],
  ['base32', base32, BASE32, true],
  [
    'base32hex',
    base32.with({ alphabet: 'hex', case: 'lower', padding: false }),
    '0123456789abcdefghijklmnopqrstuv',
    false,
  ],
  ['z-base-32', base32.with({ alphabet: Z_BASE_32, padding: false }), Z_BASE_32, false],
  ['hex', hex, '0123456789abcdef', undefined],
  ['upper-case hex', hex.with({ case: 'upper' }), '0123456789ABCDEF', undefined],
];

test("RFC 4648's vectors", () => {
  const vectors = [
    ['', '', '', '', ''],
    ['f', 'Zg==', 'MY======', 'CO======', '66'],
    ['fo', 'Zm8=', 'MZXQ====', 'CPNG====', '666F'],
    ['foo', 'Zm9v', 'MZXW6===', 'CPNMU===', '666F6F'],
    ['foob', 'Zm9vYg==', 'MZXW6YQ=', 'CPNMUOG=', '666F6F62'],
    ['fooba', 'Zm9vYmE=', 'MZXW6YTB', 'CPNMUOJ1', '666F6F6261'],
    ['foobar', 'Zm9vYmFy', 'MZXW6YTBOI======', 'CPNMUOJ1E8======', '666F6F626172'],
  ];
  const codecs = [base64, base32, base32.with({ alphabet: 'hex' }), hex.with({ case: 'upper' })];
  for (const [data, ...texts] of vectors) {
    expect(codecs.map((codec) => codec.encode(data))).toEqual(texts);
    for (const [i, codec] of codecs.entries()) expect(codec.decode(texts[i], { mode: 'strict' }).toString()).toBe(data);
  }
});

test.skipIf(!dataFolder)("the web platform's forgiving-base64 cases", () => {
  for (const [text, bytes] of JSON.parse(readData('vectors/wpt-via-rust-url/base64.json'))) {
    expect(base64.isValid(text), text).toBe(bytes !== null);
    if (bytes) expect([...base64.decode(text)]).toEqual(bytes);
    else expect(() => base64.decode(text)).toThrow();
  }
});

describe.each(spellings)('%s', (_, codec, digits, padded) => {
  /** As bytes, as a string where that means the same, and in two chunks. */
  function checkDecode(text, mode, at) {
    const expected = decodeRadix(text, digits, padded, mode);
    const bytes = Buffer.from(text, 'latin1');
    same(
      outcome(() => codec.decode(bytes, { mode })),
      expected,
      { text, mode },
    );
    same(
      outcome(() => inChunks(codec.createDecoder({ mode }), bytes, [at])),
      expected,
      { text, mode, at },
    );
    if (!/[\x80-\xff]/.test(text))
      same(
        outcome(() => codec.decode(text, { mode })),
        expected,
        { text, mode },
      );
  }

  test('every length, at shifting alignments', () => {
    const memory = randomBytes(400);
    for (let length = 0; length <= 300; length += stride) {
      const data = memory.subarray(length % 64, (length % 64) + length);
      const text = encodeRadix(data, digits, padded);
      same(codec.encode(data), text, length);
      same(codec.encodeToBytes(data).toString(), text, length);
      same(
        outcome(() => codec.decode(text, { mode: 'strict' })),
        data.toString('hex'),
        length,
      );
    }
  });

  test('every split point', () => {
    const data = randomBytes(200);
    const options = { lineLength: 76, newline: '\r\n', finalNewline: true };
    const text = wrap(encodeRadix(data, digits, padded), options);
    for (let at = 0; at <= text.length; at += stride) {
      same(inChunks(codec.createEncoder(options), data, [at % 201]).toString(), text, at);
      same(
        outcome(() => inChunks(codec.createDecoder(), Buffer.from(`\ufeff${text}`), [at])),
        data.toString('hex'),
        at,
      );
    }
  });

  test('a stray byte at every position', () => {
    const clean = encodeRadix(randomBytes(211), digits, padded);
    for (let at = 0; at <= clean.length; at += stride) {
      const stray = '!= \n\x0b\0\x80\xc1\xff'[at % 9];
      const text = clean.slice(0, at) + stray + clean.slice(at);
      for (const mode of ['strict', 'normal', 'lenient']) checkDecode(text, mode, (at * 7) % text.length);
    }
  });

  test('every byte value inside a vector', () => {
    const clean = encodeRadix(randomBytes(180), digits, padded);
    for (let byte = 0; byte < 256; byte += stride) {
      checkDecode(clean.slice(0, 70) + String.fromCharCode(byte) + clean.slice(71), 'normal', 0);
    }
  });

  test('short troublesome text', () => {
    const unit = fc.constantFrom(
      digits[0],
      digits[0],
      digits[1],
      digits.at(-1),
      digits[10].toLowerCase(),
      '=',
      '=',
      ' ',
      '\xef\xbb\xbf',
    );
    const mode = fc.constantFrom('strict', 'normal', 'lenient');
    fc.assert(
      fc.property(fc.string({ unit, maxLength: 10 }), mode, fc.nat(10), (text, name, at) =>
        checkDecode(text, name, at),
      ),
      { seed: 1, numRuns: Math.ceil(600 / stride) },
    );
  });

  test('long text in any layout', () => {
    const next = seeded(2);
    const data = randomBytes(9001);
    const plain = encodeRadix(data, digits, padded);
    for (const lineLength of [0, 1, 2, 7, 32, 63, 64, 76, 80, 200, 5000]) {
      const options = { lineLength, newline: ['\n', '\r\n', ' '.repeat(16)][next(3)], finalNewline: next(2) === 0 };
      const text = wrap(plain, options);
      same(codec.encode(data, options), text, options);
      same(codec.maxEncodedLength(data.length, options), text.length, options);
      same(inChunks(codec.createEncoder(options), data, [next(9001), next(9001)]).toString(), text, options);
      same(
        outcome(() => codec.decode(text)),
        data.toString('hex'),
        options,
      );
      const at = next(plain.length - 8);
      same(
        outcome(() => codec.decode(`${text.slice(0, at)}é${text.slice(at)}`)),
        `ERR_INVALID_CHARACTER@${at}`,
        options,
      );
    }
  });
});

test('a string and its UTF-8 bytes give the same message', () => {
  for (const stray of ['é', 'ř', '😀', 'ï»¿']) {
    for (const text of [`${'A'.repeat(200)}${stray}`, `${stray}AAAA`]) {
      expect(thrown(() => base64.decode(text)).message).toBe(thrown(() => base64.decode(Buffer.from(text))).message);
    }
  }
});

test('an error names the option that would accept the text', () => {
  expect(() => base64.decode('-_8')).toThrow(/'-' \(0x2d\) at offset 0; alphabet: 'url'/);
  expect(() => hex.decode('c0:ff')).toThrow(/separator: ':'/);
  expect(() => base64.decode('YQ== ', { mode: 'strict' })).toThrow(/mode: 'normal'/);
});

test("the alphabet 'either' reads both and writes the standard one", () => {
  const either = base64.with({ alphabet: 'either' });
  expect(either.encode(either.decode('+/-_'.repeat(100)))).toBe('+/+/'.repeat(100));
});

test('a base32 alphabet with a letter in both cases tells them apart', () => {
  const alphabet = 'ABCDEFGHIJKLMNOPabcdefghijklmnop';
  const data = randomBytes(500);
  expect(base32.decode(encodeRadix(data, alphabet, true), { alphabet }).equals(data)).toBe(true);
  expect(() => base32.with({ alphabet, case: 'lower' })).toThrow(/case/);
});

test.each([
  ['a short alphabet', base64, { alphabet: BASE64.slice(1) }],
  ['a repeated digit', base64, { alphabet: `B${BASE64.slice(1)}` }],
  ['a digit that is not ASCII', base32, { alphabet: `é${BASE32.slice(1)}` }],
  ['a blank as a digit', base32, { alphabet: ` ${BASE32.slice(1)}` }],
  ['padding as a digit', base32, { alphabet: `=${BASE32.slice(1)}` }],
  ['an unknown case', hex, { case: 'mixed' }],
  ['a digit in the separator', hex, { separator: '0x' }],
  ['an empty group', hex, { groupSize: 0 }],
])('%s is refused', (_, codec, options) => {
  const message = expect.stringContaining(Object.keys(options)[0]);
  expect(thrown(() => codec.with(options))).toMatchObject({ name: 'RangeError', code: 'ERR_INVALID_OPTION', message });
});

test('toBase64Url and fromBase64Url refuse text that is not base64', () => {
  const refusals = [() => toBase64Url('YQ!='), () => toBase64Url('Y'), () => fromBase64Url('YQ=Y')].map(outcome);
  expect(refusals).toEqual(['ERR_INVALID_CHARACTER@2', 'ERR_INCOMPLETE@1', 'ERR_PADDING@3']);
});

test("Crockford's look-alikes and hyphens", () => {
  const crockford = base32.with({ alphabet: 'crockford' });
  expect(crockford.encode(crockford.decode('oO-iIlL-zZ'.repeat(40)))).toBe('001111ZZ'.repeat(40));
  expect(crockford.encode('f')).toBe('CR');
  expect(['U0', 'O0', '0-0'].map((text) => crockford.isValid(text, { mode: 'strict' }))).toEqual([false, false, false]);
});

test('hex separators', () => {
  const data = randomBytes(3000);
  for (const [separator, groupSize] of [
    [':', 1],
    [' ', 2],
    [', ', 40],
  ]) {
    const text = wrap(data.toString('hex'), { lineLength: 2 * groupSize, newline: separator });
    expect(hex.encode(data, { separator, groupSize, lineLength: 50 })).toBe(wrap(text, { lineLength: 50 }));
    for (const mode of ['strict', 'normal'])
      expect(hex.decode(text, { separator, groupSize, mode }).equals(data)).toBe(true);
  }
  // Skipping these would pair the wrong digits.
  expect(outcome(() => hex.decode('0:1b:2', { separator: ':' }))).toBe('ERR_INVALID_CHARACTER@1');
  const strict = hex.with({ separator: ':', mode: 'strict' });
  expect(['0011', '00:', '00::11'].map((text) => outcome(() => strict.decode(text)))).toEqual([
    'ERR_INVALID_CHARACTER@2',
    'ERR_INCOMPLETE@3',
    'ERR_INVALID_CHARACTER@3',
  ]);
});

test('bad input must not become bytes', () => {
  expect(thrown(() => base64.decode('Y2F0!ZG9n'))).toMatchObject({ code: 'ERR_INVALID_CHARACTER', offset: 4 });
  expect(thrown(() => base64.decode('Y2F0Z'))).toMatchObject({ code: 'ERR_INCOMPLETE', offset: 5 });
  expect(thrown(() => hex.decode('c0ffe'))).toMatchObject({ code: 'ERR_INCOMPLETE', offset: 5 });
  expect(thrown(() => hex.decode('c0zzee'))).toMatchObject({ code: 'ERR_INVALID_CHARACTER', offset: 2 });
  expect(thrown(() => base64.decode('řQ=='))).toMatchObject({ code: 'ERR_INVALID_CHARACTER', offset: 0 });
  expect(thrown(() => hex.decode('Łł'))).toMatchObject({ code: 'ERR_INVALID_CHARACTER', offset: 0 });
  expect(thrown(() => base64.decode('YR==', { mode: 'strict' }))).toMatchObject({ code: 'ERR_PADDING' });
  expect(base64.decode('YR==')).toEqual(Buffer.from('61', 'hex'));
  expect(thrown(() => base32.decode('MNQXJ===', { mode: 'strict' }))).toMatchObject({ code: 'ERR_PADDING' });
  expect(thrown(() => base64.decode('Y2F0='))).toMatchObject({ code: 'ERR_PADDING' });
  expect(thrown(() => base64.decode('YWI=='))).toMatchObject({ code: 'ERR_PADDING' });
  expect(thrown(() => base64url.decode('+/8='))).toMatchObject({ code: 'ERR_INVALID_CHARACTER', offset: 0 });
  expect(thrown(() => base64.decode(`${' '.repeat(70)}Y2F\u007f`))).toMatchObject({
    code: 'ERR_INVALID_CHARACTER',
    offset: 73,
  });
});

test('ordinary input must be read', () => {
  expect(base64Mime.decode('YQ==\r\nYmM=\r\n')).toEqual(Buffer.from('616263', 'hex'));
  expect(base64.decode('Y2F0Z\r\nG9n\r\n')).toEqual(Buffer.from('636174646f67', 'hex'));
  expect(base64.decode(' Y2F0cw')).toEqual(Buffer.from('63617473', 'hex'));
  expect(base64.decode(Buffer.from('efbbbf593246300d0a', 'hex'))).toEqual(Buffer.from('636174', 'hex'));
  expect(base32.decode('mnq xi')).toEqual(Buffer.from('636174', 'hex'));
  expect(base32.encode(Buffer.from('00', 'hex'))).toBe('AA======');
  expect(hex.decode('C0 ff\nEE')).toEqual(Buffer.from('c0ffee', 'hex'));
});

test('base64 spellings', () => {
  expect(base64url.encode(Buffer.from('fbff', 'hex'))).toBe('-_8');
  expect(toBase64Url('+/8=')).toBe('-_8');
  expect(fromBase64Url('-_8')).toBe('+/8=');
  expect(base64.encode('Hello World', { lineLength: 5 })).toBe('SGVsb\nG8gV2\n9ybGQ\n=');
});
