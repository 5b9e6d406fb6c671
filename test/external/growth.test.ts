// Input that a stranger may choose must fit a small heap. Quadratic time would not end within the tests' timeout.
import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';

function node(args, input) {
  const options = { input, encoding: 'utf8', timeout: 120_000, maxBuffer: 2 ** 26 };
  return spawnSync(process.execPath, ['--max-old-space-size=256', ...args], options);
}

const PRELUDE = `
  import { Readable } from 'node:stream';
  import { binhex } from 'sevenbit';
  import { base64, base64mime, uu } from 'sevenbit/compat/python';
  import { decodeText } from 'sevenbit/mail';
  const lengthFrom = (decode, text) =>
    new Promise((resolve) => decode(Readable.from([text]), { write: (bytes) => resolve(bytes.length) }));`;

function evaluate(expression) {
  const { stdout, stderr } = node(['--input-type=module', '-e', `${PRELUDE}; console.log(await (${expression}))`]);
  return stdout.trim() || stderr;
}

test.each([
  ['utf-7', '+AOk-', 'é'],
  ['utf-7', '+2D0-', '\ufffd'],
  ['utf-7', '\xff+-', '\ufffd+'],
  ['iso-2022-jp', '\x1b$B$"\x1b(Bab', 'あab'],
  ['iso-2022-jp', '\x1b\xff', '\ufffd\ufffd'],
  ['iso-2022-kr', '\x0e0!\x0f', '가'],
  ['utf-32le', '\0\xf6\x01\0', '😀'],
  ['ibm437', '\xb0', '░'],
  ['shift_jis', '\xb1', 'ｱ'],
])('25 MB of %s that repeat %j', (charset, piece, text) => {
  const count = Math.floor(25e6 / piece.length);
  const bytes = `Buffer.alloc(${count * piece.length}, ${JSON.stringify(piece)}, 'latin1')`;
  expect(evaluate(`decodeText(${bytes}, '${charset}') === '${text}'.repeat(${count})`)).toBe('true');
});

test.each([
  ['a long mode', `lengthFrom(uu.decode, 'begin ' + '7_'.repeat(5e6) + '7 a\\n#8V%T\\nend\\n')`, '3'],
  ['a long name', `lengthFrom(uu.decode, 'begin 644 ' + 'a '.repeat(5e6) + '\\n#8V%T\\nend\\n')`, '3'],
  ['many lines of uuencode', `lengthFrom(uu.decode, 'begin 644 a\\n' + '!80\\n'.repeat(4e6) + 'end\\n')`, '4000000'],
  ['many lines of base64', `lengthFrom(base64.decode, 'YQ==\\n'.repeat(3e6))`, '3000000'],
  ['a long header', `base64mime.header_length('€😀a'.repeat(8e6))`, '32000000'],
])('the Python layer takes %s', (_, expression, result) => expect(evaluate(expression)).toBe(result));

test('a BinHex name of a million combining marks is refused', () => {
  const call = `binhex.encodeFile({ name: 'a' + '\\u0301\\u0323'.repeat(5e5), data: '' })`;
  expect(evaluate(`(async () => ${call})().catch((error) => error.code)`)).toBe('ERR_OUT_OF_RANGE');
  const { status, stderr } = node(['bin/sevenbit.js', 'binhex', '--name', '\u0301\u0323'.repeat(30_000)], 'cat');
  expect([status, stderr]).toEqual([2, expect.stringContaining('Mac OS Roman')]);
});

test('a checksum list goes on after a name of half a million combining marks', () => {
  const folder = mkdtempSync(join(tmpdir(), 'sevenbit-'));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  writeFileSync(join(folder, 'é'), 'cat');
  const list = `a${'\u0301\u0323'.repeat(250_000)} 00000000\ne\u0301 9E5E43A8\n`;
  const { stdout } = node(['bin/sevenbit.js', 'crc32', '--check', '--json', '-C', folder], list);
  expect(JSON.parse(stdout).map(({ status }) => status)).toEqual(['unreadable', 'ok']);
});
