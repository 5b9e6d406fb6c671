import { spawnSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { afterEach, beforeEach, expect, test } from 'vitest';
import { mailboxOf, multipart } from '../support/messages';

const bin = resolve('bin/sevenbit.js');
const isWindows = process.platform === 'win32';

let cwd = '';
beforeEach(() => {
  cwd = mkdtempSync(join(tmpdir(), 'sevenbit-'));
  mkdirSync(join(cwd, 'out'));
});
afterEach(() => rmSync(cwd, { recursive: true }));

const run = (line, input) => spawnSync(process.execPath, [bin, ...line.split(' ')], { cwd, input, encoding: 'utf8' });
const written = () =>
  Object.fromEntries(readdirSync(join(cwd, 'out')).map((name) => [name, readFileSync(join(cwd, 'out', name), 'utf8')]));

const file = (name, data, type = 'application/octet-stream') =>
  `Content-Type: ${type}; name*=utf-8''${encodeURIComponent(name)}\nContent-Transfer-Encoding: base64\n\n${btoa(data)}`;
const letter = (...files) => `Subject: =?utf-8?Q?K=C3=B6ln=1B?=\n${multipart('mixed', 'b', ['\nHello', ...files])}`;

test('it writes attachments, pictures in the body and forwarded messages, and not the text', () => {
  const input = letter(file('a.pdf', 'A'), 'Content-Type: image/png\n\nB', 'Content-Type: message/rfc822\n\nA: 1\n\nC');
  expect(run('unpack -C out', input)).toMatchObject({
    status: 0,
    stdout: 'out/a.pdf\nout/attachment.eml\nout/attachment.png\n',
    stderr: '',
  });
  expect(written()).toEqual({ 'a.pdf': 'A', 'attachment.png': 'B', 'attachment.eml': 'A: 1\n\nC' });
});

test('files of one name all survive, from several inputs and with --force', () => {
  writeFileSync(join(cwd, 'one.eml'), letter(file('a.tar.gz', '1'), file('a-2.tar.gz', '2'), file('A.tar.gz', '3')));
  writeFileSync(join(cwd, 'out/a.tar.gz'), 'old');
  const { status } = run('unpack --force -C out one.eml -', mailboxOf([letter(file('a.tar.gz', '4'))]));
  expect([status, written()]).toEqual([
    0,
    { 'a.tar.gz': '1', 'a-2.tar.gz': '2', 'A-3.tar.gz': '3', 'a-4.tar.gz': '4' },
  ]);
});

test('a file that was there is kept, and the others are still written', () => {
  writeFileSync(join(cwd, 'out/a'), 'old');
  const { status, stderr } = run('unpack -C out', letter(file('a', '1'), file('b', '2')));
  expect([status, written()]).toEqual([1, { a: 'old', b: '2' }]);
  expect(stderr).toContain('out/a: the file exists; --force replaces it');
});

test('no name leads out of the folder, to standard output or to the terminal', () => {
  const names = ['../a', `${cwd}/b`, '..\\c', '..', '-', '/dev/stdout', 'd\x1b\0\u202e', `${'é'.repeat(300)}.pdf`];
  const { status, stdout, stderr } = run('unpack -C out', letter(...names.map((name, i) => file(name, `${i}`))));
  expect([status, readdirSync(cwd)]).toEqual([0, ['out']]);
  const safe = ['a', 'b', 'c', 'attachment.bin', '-', 'stdout', 'd___', `${'é'.repeat(118)}.pdf`];
  expect(written()).toEqual(Object.fromEntries(safe.map((name, i) => [name, `${i}`])));
  expect(stdout).toBe(safe.map((name) => `out/${name}\n`).join(''));
  expect(stderr).toContain("'d\\x1b\\x00\\xe2\\x80\\xae' is written as 'd___'");
});

test.skipIf(isWindows)('--force replaces a link, and does not follow it', () => {
  symlinkSync('../outside', join(cwd, 'out/a'));
  expect(run('unpack -f -C out', letter(file('a', '1'))).status).toBe(0);
  expect([readdirSync(cwd), written()]).toEqual([['out'], { a: '1' }]);
});

test('it goes on past a bad message and a bad file, and tells of defects', () => {
  writeFileSync(join(cwd, 'photo.jpg'), Buffer.of(0xff, 0xd8, 0xff, 0xe0));
  const messages = ['Content-Type: message/rfc822\n\n'.repeat(101), letter(file('a', '1')).replace('--b--\n', '')];
  const { status, stderr } = run('unpack -C out photo.jpg missing -', mailboxOf(messages));
  expect([status, written()]).toEqual([1, { a: '1' }]);
  expect(stderr.trim().split('\n')).toEqual([
    'sevenbit: photo.jpg: this is neither a message nor an mbox: it does not start with a header',
    'sevenbit: missing: no such file or directory',
    'sevenbit: standard input, message 1: the parts are nested more than 100 deep',
    `sevenbit: standard input, message 2: multipart/mixed: the data is cut short (offset ${messages[1].length})`,
  ]);
});

test('--list shows the parts of a mailbox that was saved as UTF-16, and writes nothing', () => {
  const input = Buffer.from(`\ufeff${mailboxOf([letter(file('a\n.pdf', 'abc')), 'To: b\n\nx\n'])}`, 'utf16le');
  expect(run('unpack --list', input).stdout.split('\n')).toEqual([
    'standard input, message 1: Köln\\x1b',
    '  multipart/mixed',
    '    text/plain  5 bytes',
    '    application/octet-stream  3 bytes  a\\x0a.pdf',
    'standard input, message 2: (no subject)',
    '  text/plain  2 bytes',
    '',
  ]);
  expect(readdirSync(cwd)).toEqual(['out']);
});

test('--json gives a line for each message', () => {
  const { stdout } = run('unpack --list --json', mailboxOf([letter(file('\x9b', 'abc', 'image/gif'))]));
  expect(stdout).toMatch(/^[ -~ö]*\n$/);
  expect(JSON.parse(stdout)).toEqual({
    file: 'standard input',
    message: 1,
    subject: 'Köln\x1b',
    type: 'multipart/mixed',
    parts: [
      { type: 'text/plain', size: 5 },
      { type: 'image/gif', filename: '\x9b', size: 3 },
    ],
  });
});

test('an empty file is no fault, but is named', () => {
  expect(run('unpack', '')).toMatchObject({ status: 0, stderr: 'sevenbit: standard input: the file is empty\n' });
});

test.each(['--json', '--list -C out'])('%s is bad usage', (options) => {
  expect(run(`unpack ${options}`, '').status).toBe(2);
});
