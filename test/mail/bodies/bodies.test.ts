import fc from 'fast-check';
import { binhex, uu } from 'sevenbit';
import { chooseTransferEncoding, createBodyDecoder, createBodyEncoder, decodeBody, encodeBody } from 'sevenbit/mail';
import { describe, expect, test } from 'vitest';
import { dataFolder, expectedResults, readData, sha256 } from '../../support/data.js';
import { randomBytes } from '../../support/random.js';

const withCode = (code, more = {}) => expect.objectContaining({ code, ...more });

function inChunks(coder, input, size) {
  const pieces = [];
  for (let at = 0; at < input.length; at += size) pieces.push(coder.update(input.slice(at, at + size)));
  return Buffer.concat([...pieces, coder.final()]);
}

const text = `Grüße 😀 \r\n${'a line = long '.repeat(20)}\r\n.\r\n`;

describe.each([
  ['base64', randomBytes(1000)],
  ['quoted-printable', text],
  ['7bit', 'one\r\n\r\ntwo'],
  ['8bit', text],
  ['binary', text],
  ['x-uuencode', randomBytes(1000)],
  ['x-binhex40', text],
])('%s', (name, data) => {
  test('gives the data back, wherever the chunks are cut', () => {
    const body = encodeBody(data, name);
    expect(decodeBody(body, name)).toEqual(Buffer.from(data));
    expect(body.toString()).not.toMatch(/8bit|binary/.test(name) ? /(?<!\r)\n/ : /(?<!\r)\n|.{77}|[^\r\n -~]/);
    for (const size of [1, 7, 100]) {
      expect(inChunks(createBodyEncoder(name), data, size)).toEqual(body);
      expect(inChunks(createBodyDecoder(name), body, size)).toEqual(Buffer.from(data));
    }
  });

  test('gives empty data back', () => {
    expect(decodeBody(encodeBody('', name), name)).toHaveLength(0);
  });

  test('refuses a chunk after the end, and one that is no data', () => {
    const encoder = createBodyEncoder(name);
    expect(() => encoder.update(1)).toThrow(withCode('ERR_INVALID_ARG_TYPE'));
    encoder.final();
    expect(() => encoder.update('a')).toThrow(withCode('ERR_INVALID_STATE'));
  });
});

test.each([
  [' BASE64\r\n', 'YQ==\n*Yg', 'ab'],
  ['"Base-64";', 'YQ', 'a'],
  ['Quoted_Printable (text)', 'a=3d=\nb=', 'a=b'],
  ['7-Bit', 'é\n', 'é\n'],
  ['8 bits', '=41', '=41'],
  ['', '=41', '=41'],
])('decodes by the name %j', (name, body, data) => {
  expect(decodeBody(body, name).toString()).toBe(data);
});

const PARCEL = 'The parcel left the depot on Monday and should arrive before the end of the week.';
const [FIRST_LINE, LAST_LINE] = encodeBody(PARCEL, 'base64').toString().split('\r\n');

test.each([
  [`${FIRST_LINE}\r\n\r\nqwertzui\r\n`, Buffer.from(`${FIRST_LINE}qwertzui`, 'base64')],
  [`${FIRST_LINE}\r\nbmFu\0\0\0\0`, `${PARCEL.slice(0, 57)}nan`],
  ['bGFX MlBD blo5 \r\nVjhn Oz84 Sw== ', 'laW2PCnZ9V8g;?8K'],
  [`----------\r\nThis mail came from outside.\r\n----------\r\n\r\n${FIRST_LINE}\r\n${LAST_LINE}\r\n`, PARCEL],
  ['SGVsbG8=\r\n\r\nSent from Mail\r\n', 'Hello'],
  ['SGVsbG8=\r\n\r\nCONFIDENTIAL\r\n\r\nThis message is for the named person only.\r\n', 'Hello'],
  ['SGVsbG8=\r\n--000000000000a1b2c3d4e5f60718--\r\n', 'Hello'],
  [`SGVsbG8=\r\n\r\n${'+'.repeat(60)}\r\nThis message was scanned for viruses.\r\n${'+'.repeat(60)}\r\n`, 'Hello'],
])('finds the data of the untidy base64 body %j', (body, data) => {
  expect(decodeBody(body, 'base64')).toEqual(Buffer.from(data));
  for (const size of [1, 7, 80]) expect(inChunks(createBodyDecoder('base64'), body, size)).toEqual(Buffer.from(data));
});

test.each([encodeBody, decodeBody, (_, name) => createBodyEncoder(name), (_, name) => createBodyDecoder(name)])(
  'refuses an unknown transfer encoding (%#)',
  (call) => {
    expect(() => call('a', 'rot13')).toThrow(withCode('ERR_FORMAT', { reason: 'unknown transfer encoding "rot13"' }));
    expect(() => call('a', undefined)).toThrow(withCode('ERR_INVALID_ARG_TYPE'));
  },
);

test('takes the fallback for an unknown transfer encoding only', () => {
  const options = { fallbackEncoding: 'binary' };
  expect(decodeBody('<p>Shipped</p>\n', 'mailer.example.com', options).toString()).toBe('<p>Shipped</p>\n');
  expect(inChunks(createBodyDecoder('junk', { fallbackEncoding: 'Base64' }), 'YWJj', 1).toString()).toBe('abc');
  expect(decodeBody('YWJj', 'base64', options).toString()).toBe('abc');
  expect(['base64', '7bit'].map(createBodyDecoder)).toHaveLength(2);
});

test.each([{ fallbackEncoding: 'rot13' }, { fallbackEncoding: 1 }, { fallback: 'binary' }, 'binary'])(
  'refuses the options %j',
  (options) => {
    expect(() => decodeBody('', 'base64', options)).toThrow(withCode('ERR_INVALID_OPTION'));
    expect(() => createBodyDecoder('base64', options)).toThrow(withCode('ERR_INVALID_OPTION'));
  },
);

test('a result does not change with its input', () => {
  const input = Buffer.from('abc');
  const results = [decodeBody(input, '8bit'), encodeBody(input, 'binary'), createBodyDecoder('7bit').update(input)];
  input.fill(0);
  expect(results.map(String)).toEqual(['abc', 'abc', 'abc']);
});

test.each(['7bit', '8bit', 'quoted-printable'])('%s writes line ends as CRLF', (name) => {
  expect(encodeBody('a\nb\r\n\n', name).toString()).toBe('a\r\nb\r\n\r\n');
});

test.each([
  ['7bit', 'abé', 'ERR_INVALID_CHARACTER', 2],
  ['8bit', 'a\0', 'ERR_INVALID_CHARACTER', 1],
  ['8bit', 'a\rb', 'ERR_INVALID_CHARACTER', 1],
  ['8bit', 'ab\r', 'ERR_INVALID_CHARACTER', 2],
  ['7bit', `\n${'a'.repeat(999)}`, 'ERR_FORMAT', 999],
])('%s refuses what it cannot carry (%#)', (name, data, code, offset) => {
  expect(() => encodeBody(data, name)).toThrow(withCode(code, { offset }));
  expect(() => inChunks(createBodyEncoder(name), data, 1)).toThrow(withCode(code, { offset }));
});

test.skipIf(!dataFolder)('decodes the bodies of the public messages', () => {
  const all = expectedResults().flatMap(([path, file]) => (file.bodies ?? []).map((body) => ({ path, ...body })));
  expect(all.length).toBeGreaterThan(0);
  for (const { path, start, end, encoding, data } of all) {
    const body = readData(path).subarray(start, end);
    expect(sha256(decodeBody(body, encoding)), path).toBe(data);
    expect(sha256(inChunks(createBodyDecoder(encoding), body, 1021)), path).toBe(data);
  }
});

describe('uuencode', () => {
  const data = randomBytes(100_000);
  const lines = uu.encode(data);
  const preamble = 'Some words before the file.\r\n'.repeat(5000);

  test.each([
    ['text around the file', `Hello\n#86)C\nbegin 644 a\n${lines}\`\nend\nGOODBYE\n`, data],
    ['a long text before the file', `${preamble}begin 644 a\n${lines}\`\nend\n`, data],
    ['no end', `begin 644 a\n${lines}`, data],
    ['no begin', `\n${lines}\`\nend\n-- \nA SIGNATURE\n`, data],
    ['no begin, after a long text', preamble + lines.replaceAll('\n', '\r\n'), data],
    ['one bare line', '#86)C', 'abc'],
    ['bare lines that lost their spaces', 'M\n#86)C\n', `${'\0'.repeat(45)}abc`],
    ['two files', 'begin 644 a\n#86)C\n`\nend\nbegin 644 b\n#86)C\n`\nend\n', 'abc'],
    ['the base64 form', 'begin-base64 644 a\nYWJj\n====\n', 'abc'],
    ['an empty file', 'Hello\nbegin 644 a\n`\nend', ''],
    ['only blank lines', '\r\n \r\n', ''],
  ])('reads a body with %s', (_, body, expected) => {
    expect(sha256(decodeBody(body, 'X-UUE'))).toBe(sha256(expected));
    const size = body.length < 100 ? 1 : 4099;
    expect(sha256(inChunks(createBodyDecoder('uuencode'), body, size))).toBe(sha256(expected));
  });

  test('does not hold bare lines back until the end', () => {
    expect(createBodyDecoder('x-uuencode').update(lines).length).toBeGreaterThan(data.length - 100);
  });

  test('does not turn other text into an empty file', () => {
    expect(() => decodeBody('Hello\n', 'x-uuencode')).toThrow(withCode('ERR_FORMAT', { offset: 6 }));
  });
});

describe('BinHex', () => {
  const body = binhex.encodeFile({ name: 'a', data: text, resource: 'not this' });

  test('gives the data fork', () => {
    expect(decodeBody(`Hello\n\n${body}`, 'mac-binhex40').toString()).toBe(text);
  });

  test('reports a file that is cut short', () => {
    expect(() => decodeBody(body.slice(0, -30), 'x-binhex40')).toThrow(withCode('ERR_INCOMPLETE'));
  });
});

test.skipIf(!dataFolder)('decodes the public uuencode and BinHex files as bodies', () => {
  const files = expectedResults().filter(([, file]) => file.binhex || file.uu);
  expect(files.length).toBeGreaterThan(0);
  for (const [path, file] of files) {
    const data = decodeBody(readData(path), file.uu ? 'x-uuencode' : 'x-binhex40');
    expect(sha256(data), path).toBe((file.binhex ?? file.uu[0]).data);
  }
});

describe('chooseTransferEncoding', () => {
  const prose = 'Some plain words. ';

  test.each([
    ['nothing', '', '7bit'],
    ['ASCII text', 'a\tb\nc\r\n', '7bit'],
    ['ISO-2022-JP', '\x1b$BG-\x1b(B\n', '7bit'],
    ['the longest lines', `${'a'.repeat(998)}\r\n${'a'.repeat(998)}`, '7bit'],
    ['a line too long', `${'a'.repeat(999)}\n`, 'quoted-printable'],
    ['Western text', `${prose}Grüße\n${prose}`, 'quoted-printable'],
    ['Cyrillic', 'Привет, мир\n', 'base64'],
    ['a NUL', `${prose}\0`, 'quoted-printable'],
    ['a NUL and an LF', `${prose}\0\n`, 'base64'],
    ['a lone CR and an LF', `${prose}\r${prose}\n`, 'base64'],
    ['random bytes', randomBytes(200_000), 'base64'],
  ])('for %s', (_, data, name) => {
    expect(chooseTransferEncoding(data)).toBe(name);
  });

  test('picks what gives the data back, and is no longer than base64', () => {
    const piece = fc.constantFrom(prose, prose, '\n', '\r\n', '\r', '\0', '\x01', '\xe9', '=', ' ', 'x'.repeat(500));
    fc.assert(
      fc.property(fc.array(piece), (pieces) => {
        const source = pieces.join('');
        const data = Buffer.from(source, 'latin1');
        const name = chooseTransferEncoding(data);
        const body = encodeBody(data, name);
        const isText = !/\0|\r(?!\n)/.test(source) && !source.includes('\x01');
        const expected = isText && name !== 'base64' ? source.replace(/\r?\n/g, '\r\n') : source;
        expect(decodeBody(body, name).toString('latin1')).toBe(expected);
        expect(body.toString('latin1')).toMatch(/^([ -~]{0,998}\r\n)*[ -~]{0,998}$/);
        if (name !== '7bit') expect(body.length).toBeLessThanOrEqual(encodeBody(data, 'base64').length);
      }),
      { seed: 2045, numRuns: 500 },
    );
  });
});
