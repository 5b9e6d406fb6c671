// What sevenbit/mail writes must read back the same in CPython's email package and in libmime.
// It needs python3, and `npm ci` in examples/bulk-mail.
import { execFileSync } from 'node:child_process';
import { createRequire } from 'node:module';
import fc from 'fast-check';
import { chooseTransferEncoding, decodeHeader, encodeBody, encodeHeader, encodeParameter } from 'sevenbit/mail';
import { expect, test } from 'vitest';
import { headers } from '../../bench/headers.js';
import { headerOptions, headerText } from '../support/mail.js';
import { randomBytes } from '../support/random.js';

const libmime = createRequire(new URL('../../examples/bulk-mail/', import.meta.url))('libmime');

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
