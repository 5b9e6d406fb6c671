// What sevenbit/mail writes must read back the same in CPython's email package and in libmime, and the reverse.
// It needs python3, and `npm ci` in examples/bulk-mail.
import { execFileSync } from 'node:child_process';
import { createRequire } from 'node:module';
import fc from 'fast-check';
import {
  chooseTransferEncoding,
  decodeHeader,
  decodeParameters,
  decodeText,
  encodeBody,
  encodeHeader,
  encodeParameter,
} from 'sevenbit/mail';
import { expect, test } from 'vitest';
import { headers } from '../../bench/headers.js';
import { headerOptions, headerText } from '../support/mail.js';
import { randomBytes } from '../support/random.js';

const mailparser = createRequire(new URL('../../examples/bulk-mail/', import.meta.url)).resolve('mailparser');
const libmime = createRequire(mailparser)('libmime');

/** Parses each message in CPython, and gives the value of `expression` for it. */
function inPython(expression, messages) {
  const program = `
import email, email.header, email.policy, json, sys
def read(source):
    message = email.message_from_string(source, policy=email.policy.default)
    return ${expression}
json.dump([read(source) for source in json.load(sys.stdin)], sys.stdout)`;
  return JSON.parse(execFileSync('python3', ['-c', program], { input: JSON.stringify(messages), maxBuffer: 2 ** 28 }));
}

const sample = (arbitrary) => fc.sample(arbitrary, { seed: 2231, numRuns: 1500 });

const subjects = [
  ...sample(fc.tuple(headerText, headerOptions)),
  ...Object.entries({
    latin1: 'Grüße aus Köln ',
    'windows-1252': '5 € – “so” ',
    'iso-8859-2': 'zażółć ',
    'koi8-r': 'Привет, мир ',
    'iso-2022-jp': '日本語のmail件名',
    shift_jis: '表示ソフト',
    'euc-jp': '日本語',
    gb2312: '中文镕',
    big5: '許功蓋',
    'ks_c_5601-1987': '한국말 ',
  }).flatMap(([charset, text]) => ['B', 'Q'].map((encoding) => [text.repeat(12), { charset, encoding }])),
];
const texts = subjects.map(([text]) => text);
const lines = subjects.map(([text, options]) => `Subject: ${encodeHeader(text, options)}`);

test('CPython reads each subject as one header with the same text', () => {
  const messages = lines.map((line) => `${line}\r\n\r\n`);
  expect(inPython('[str(value) for value in message.values()]', messages)).toEqual(texts.map((text) => [text]));
});

test('libmime reads the same subjects', () => {
  expect(lines.map((line) => libmime.decodeWords(libmime.decodeHeader(line).value))).toEqual(texts);
});

test('CPython reads a phrase as the display name of one address', () => {
  const names = ['Sales, Europe', 'A "B" C', 'a@b <c@d>', 'Dept. (old): x; y\\z', 'Bürgerbüro, Süd', '=?utf-8?Q?a?='];
  const messages = names.map(
    (name) => `To: ${encodeHeader(name, { name: 'To', phrase: true })} <a@example.com>\r\n\r\n`,
  );
  expect(inPython("[[a.display_name, a.addr_spec] for a in message['to'].addresses]", messages)).toEqual(
    names.map((name) => [[name, 'a@example.com']]),
  );
});

const fileNames = sample(headerText).map((text) => `a${text}.txt`);
const dispositions = fileNames.map(
  (name) => `Content-Disposition: attachment;\r\n ${encodeParameter('filename', name)}`,
);

test('CPython reads the same file names', () => {
  const messages = dispositions.map((line) => `${line}\r\n\r\n`);
  expect(inPython("[len(message), message['content-disposition'].params['filename']]", messages)).toEqual(
    fileNames.map((name) => [1, name]),
  );
});

test('libmime reads the same file names', () => {
  const read = (line) => libmime.parseHeaderValue(libmime.decodeHeader(line).value).params.filename;
  expect(dispositions.map(read)).toEqual(fileNames);
});

test('both read the same file names as words', () => {
  const names = ['Prüfungsplan.pdf', `${'猫と犬 '.repeat(20)}.txt`, `${'a long name '.repeat(9)}"b".txt`];
  const values = names.map((name) => `attachment;\r\n ${encodeParameter('filename', name, { words: true })}`);
  const messages = values.map((value) => `Content-Disposition: ${value}\r\n\r\n`);
  expect(inPython('message.get_filename()', messages)).toEqual(names);
  const read = (value) => libmime.decodeWords(libmime.parseHeaderValue(value.replaceAll('\r\n', '')).params.filename);
  expect(values.map(read)).toEqual(names);
});

test('CPython reads the signs that JIS and Microsoft map differently', () => {
  const messages = ['iso-2022-jp', 'euc-jp', 'shift_jis'].map(
    (charset) => `Subject: ${encodeHeader('〜−‖¢£¬', { charset })}\r\n\r\n`,
  );
  expect(inPython("str(message['subject'])", messages)).toEqual(messages.map(() => '〜−‖¢£¬'));
});

test('the file names that libmime writes are read', () => {
  const names = fileNames.filter((name) => !/[\p{Cc}\\]|=\?/u.test(name));
  expect(names.length).toBeGreaterThan(100);
  const write = (filename) => libmime.buildHeaderValue({ value: 'attachment', params: { filename } });
  expect(names.map((name) => decodeParameters(write(name)).filename)).toEqual(names);
});

const DOS_PAGES = [437, 737, 775, 850, 852, 855, 857, 858, 860, 861, 862, 863, 865, 869];

test.each([
  ...DOS_PAGES.map((page) => [`cp${page}`, '']),
  ['utf-32', ''],
  ['utf-32-be', ''],
  ['iso-2022-kr', ''],
  // Our tables follow Microsoft and the web for these signs.
  ['iso-2022-jp-1', '〜−‖¢£¬'],
  ['iso-2022-jp-2', '〜−‖¢£¬'],
])("every character of CPython's %s is read", (charset, mappedOtherwise) => {
  const program = `
import json, sys
def holds(c):
    try: return c.encode(sys.argv[1]).decode(sys.argv[1]) == c
    except UnicodeError: return False
text = '\\n'.join(filter(holds, map(chr, range(32, 0x10100))))
json.dump([text, text.encode(sys.argv[1]).hex()], sys.stdout)`;
  const [text, digits] = JSON.parse(execFileSync('python3', ['-c', program, charset], { maxBuffer: 2 ** 28 }));
  const ours = decodeText(Buffer.from(digits, 'hex'), charset).split('\n');
  const differing = text.split('\n').filter((character, index) => ours[index] !== character);
  expect(differing.filter((character) => !mappedOtherwise.includes(character))).toEqual([]);
});

test('CPython reads the same bodies', () => {
  const withCrlf = sample(headerText).map((text) => Buffer.from(text.replace(/\r?\n/g, '\r\n')));
  const bodies = [...withCrlf.map((data) => [data, chooseTransferEncoding(data)]), [randomBytes(999), 'x-uuencode']];
  const messages = bodies.map(([data, name]) => `Content-Transfer-Encoding: ${name}\r\n\r\n${encodeBody(data, name)}`);
  expect(inPython('message.get_payload(decode=True).hex()', messages)).toEqual(
    bodies.map(([data]) => data.toString('hex')),
  );
});

test("libmime agrees on the benchmark's headers", () => {
  expect(headers.map((value) => decodeHeader(value))).toEqual(headers.map((value) => libmime.decodeWords(value)));
});
