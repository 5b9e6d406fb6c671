import { createPrivateKey, generateKeyPairSync, X509Certificate } from 'node:crypto';
import { rootCertificates } from 'node:tls';
import { pem } from 'sevenbit';
import { expect, test } from 'vitest';
import { outcome, same, thrown } from '../support/outcome';
import { randomBytes } from '../support/random';

const block = (body, label = 'NOTE') => `-----BEGIN ${label}-----\n${body}\n-----END ${label}-----\n`;
const NOTE = block('Y2F0');
const FLAT = NOTE.trim().replaceAll('\n', ' ');
const cat = { label: 'NOTE', headers: {}, data: Buffer.from('cat') };

test.each([
  ['the strict form', NOTE, 1],
  ['CRLF', NOTE.replaceAll('\n', '\r\n'), 1],
  ['CR, and no last line end', NOTE.trim().replaceAll('\n', '\r'), 1],
  ['one line', (NOTE + NOTE).replaceAll('\n', ' '), 2],
  ['no line ends', (NOTE + NOTE).replaceAll('\n', ''), 2],
  ['indentation', `key: |\n${NOTE.replace(/^/gm, '\t ')}`, 1],
  ['all white space', block('\n Y\t2\v\fF0 \n'), 1],
  ['joined files with marks', `\ufeff${NOTE}\ufeff${NOTE.trim()}\ufeff${NOTE}`, 3],
  ['prose', `Subject: é - x\n-----\n${NOTE}From -----BEGIN A----- to -----END A-----\n${NOTE}-- \nme`, 2],
  ['a block that is commented out', `${NOTE.replace(/^/gm, '# ')}\n${NOTE}`, 1],
  ['blocks with a comma between', `${FLAT},${FLAT}; ${NOTE.trim()}","${NOTE}`, 4],
  ['blocks with prose between', `${FLAT} issuer=CN = é ${FLAT} and then: ${NOTE}`, 3],
  ['prose after a block', `${FLAT} goes from -----BEGIN A----- till -----END A-----`, 1],
  ['a boundary that ends a line of prose', `It starts -----BEGIN A-----\nSHA256 Fingerprint=00\n${NOTE}`, 1],
  ['a block that is left out', `As in -----BEGIN A----- ${'MIIB'.repeat(12)}... -----END A-----\n${NOTE}`, 1],
  ['comments of one line', `# ${FLAT},${FLAT}\n// a = "${FLAT}"\n; ${FLAT}\n${FLAT} # ${FLAT}`, 1],
])('%s', (_, text, count) => {
  const utf16 = Buffer.from(`\ufeff${text}`, 'utf16le');
  for (const input of [text, Buffer.from(text), utf16, Buffer.from(utf16).swap16()]) {
    expect(pem.decode(input)).toEqual(Array(count).fill(cat));
  }
});

test('headers may be folded, repeated and indented', () => {
  const text = block('Proc-Type: 4,ENCRYPTED\nKey-Info:a\n b: c\nKey-Info: é\n__proto__: x\nEmpty:\n\nY2F0');
  for (const input of [text, Buffer.from(text), text.replace(/^/gm, '  ').replaceAll('\n', '\r\n')]) {
    const [{ headers, data }] = pem.decode(input);
    expect(Object.entries(headers).join('|')).toBe('Proc-Type,4,ENCRYPTED|Key-Info,a b: c, é|__proto__,x|Empty,');
    expect(`${data}`).toBe('cat');
  }
});

test.each([
  ['', 'ERR_FORMAT@0', /no line starts/],
  ['Y2F0', 'ERR_FORMAT@4', /no line starts/],
  [NOTE.replace('END NOTE', 'END KEY'), 'ERR_FORMAT@26', /"NOTE" ends as "KEY"/],
  ['é\n-----BEGIN NOTE-----\nY2F0\n', 'ERR_INCOMPLETE@29', /no END/],
  [`-----BEGIN A-----\nY2F0\n${NOTE}`, 'ERR_INCOMPLETE@23', /"A" has no END/],
  [NOTE.slice(1) + NOTE, 'ERR_FORMAT@25', /no BEGIN/],
  [NOTE.replace('E-----', 'E----'), 'ERR_FORMAT@19', /not closed/],
  [`é\n${block('Y2!F0')}`, 'ERR_INVALID_CHARACTER@26', /'!' \(0x21\) at offset 26$/],
  [block('Y2-F0'), 'ERR_INVALID_CHARACTER@23', /'-'/],
  [block('Y2F0Z'), 'ERR_FORMAT@27', /inside a group/],
  [block('YQ==\nYQ=='), 'ERR_PADDING@26', /after the padding/],
  [block('Y2:0\nY2F0'), 'ERR_FORMAT@26', /no blank line/],
  [block('A: b\n Y2F0'), 'ERR_FORMAT@32', /no blank line/],
  [block('A: b Y2F0').replaceAll('\n', ' '), 'ERR_FORMAT@20', /no blank line/],
  [NOTE.replaceAll('\n', '\\n'), 'ERR_INVALID_CHARACTER@20', /unescape/],
  [`${FLAT},${FLAT.replace('F0', '!0')}`, 'ERR_INVALID_CHARACTER@68', /'!'/],
  [`${FLAT},${FLAT.slice(0, 24)}`, 'ERR_INCOMPLETE@69', /no END/],
  [`${NOTE}root: ${FLAT}`, 'ERR_FORMAT@51', /other text stands before.*must start its line/],
  [block('\nY2F0\n=AAAA', 'PGP MESSAGE'), 'ERR_FORMAT@34', /gpg --dearmor/],
])('%j is %s', (text, expected, message) => {
  for (const input of [text, Buffer.from(text)]) {
    expect(outcome(() => pem.decode(input))).toBe(expected);
    expect(thrown(() => pem.decode(input))).toMatchObject({ codec: 'pem', message: expect.stringMatching(message) });
  }
});

test('a block that is cut anywhere after BEGIN is incomplete', () => {
  const text = block('A: b\n\nY2F0').trim();
  for (let end = '-----BEGIN '.length; end < text.length; end++) {
    expect(outcome(() => pem.decode(text.slice(0, end)))).toBe(`ERR_INCOMPLETE@${end}`);
  }
});

test.each([0, 1, 47, 48, 49, 300_000])('%i bytes are written in lines of 64, and come back', (length) => {
  const data = randomBytes(length);
  const text = pem.encode({ label: 'X509 A-B', data });
  const lines = data.toString('base64').replace(/.{1,64}/g, '$&\n');
  same(text, `-----BEGIN X509 A-B-----\n${lines}-----END X509 A-B-----\n`);
  const headers = { Comment: 'é: b', 'Proc-Type': '4,ENCRYPTED' };
  for (const input of [text, Buffer.from(text)]) expect(pem.decode(input)[0].data.equals(data)).toBe(true);
  const [read] = pem.decode(pem.encode({ label: '', data, headers }));
  expect([read.label, Object.keys(read.headers), read.headers]).toEqual(['', ['Proc-Type', 'Comment'], headers]);
  expect(read.data.equals(data)).toBe(true);
});

test('encode refuses what would not be read back', () => {
  const encoding = (fields) => () => pem.encode({ ...cat, ...fields });
  for (const label of ['A\nB', 'A-', ' A', 'A--B', 'é']) expect(encoding({ label })).toThrow(RangeError);
  for (const headers of [{ 'a:': 'b' }, { '': 'b' }, { a: 'b\n\nQQ' }, { a: ' b' }, { a: '-----END NOTE-----' }]) {
    expect(encoding({ headers })).toThrow(RangeError);
  }
  for (const fields of [{ label: undefined }, { data: 1 }, { headers: { a: 1 } }, { headers: new Map() }]) {
    expect(encoding(fields)).toThrow(TypeError);
  }
  expect(() => pem.encode('cat')).toThrow(TypeError);
});

test("Node's root certificates are read and written as X509Certificate does", () => {
  const blocks = pem.decode(rootCertificates.join('\n'));
  expect(blocks.length).toBe(rootCertificates.length);
  for (const [i, read] of blocks.entries()) {
    const certificate = new X509Certificate(rootCertificates[i]);
    expect(read.data.equals(certificate.raw)).toBe(true);
    same(pem.encode(read), certificate.toString());
  }
});

test('Node opens an encrypted key that has been read and written again', () => {
  const text = privateKey.export({ type: 'sec1', format: 'pem', cipher: 'aes-128-cbc', passphrase: 'secret' });
  const [read] = pem.decode(text);
  expect(read.headers).toEqual({ 'Proc-Type': '4,ENCRYPTED', 'DEK-Info': expect.stringMatching(/^AES-128-CBC,/) });
  expect(pem.encode(read)).toBe(text.replaceAll('\r\n', '\n'));
  expect(createPrivateKey({ key: pem.encode(read), passphrase: 'secret' }).equals(privateKey)).toBe(true);
});

const { privateKey } = generateKeyPairSync('ec', { namedCurve: 'P-256' });
const KEYS = [{}, { cipher: 'aes-128-cbc', passphrase: 'secret' }].map((options) =>
  privateKey.export({ type: 'sec1', format: 'pem', ...options }).replaceAll('\r\n', '\n'),
);
const escaped = (key) => key.replaceAll('\n', '\\n');
const unescaped = (text) => text.replaceAll('\\n', '\n');
const IN_JSON = /still in quotes.*JSON\.parse/;

test.each([
  ['quotes', (key) => `"${key.trim()}"`, /still in quotes.*take it out of them$/, (text) => text.slice(1, -1)],
  ['a JSON string', JSON.stringify, IN_JSON, JSON.parse],
  ['a JSON file', (key) => JSON.stringify({ key }, null, 2), IN_JSON, (text) => JSON.parse(text).key],
  ["PHP's JSON", (key) => JSON.stringify(`\n${key}`).replaceAll('/', '\\/'), IN_JSON, JSON.parse],
  ['a shell string', (key) => `'${escaped(key)}'`, /quotes.*turn each \\n/, (text) => unescaped(text.slice(1, -1))],
  ['a variable', (key) => `KEY=${escaped(key)}`, /start its line.*turn each \\n/, (text) => unescaped(text.slice(4))],
  ['escapes alone', escaped, /has escapes.*turn each \\n/, unescaped],
])('the advice for a key in %s leads to the key', (_, wrap, advice, follow) => {
  for (const key of [...KEYS, NOTE]) {
    for (const input of [wrap(key), Buffer.from(wrap(key))]) expect(() => pem.decode(input)).toThrow(advice);
    expect(pem.decode(follow(wrap(key)))).toEqual(pem.decode(key));
  }
});
