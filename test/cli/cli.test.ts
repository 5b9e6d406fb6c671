import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import {
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  rmSync,
  statSync,
  symlinkSync,
  writeFileSync,
} from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { base64, binhex, crc32, uu } from 'sevenbit';
import { afterEach, beforeEach, describe, expect, test, vi } from 'vitest';
import { randomBytes } from '../support/random';

const bin = resolve('bin/sevenbit.js');
const data = randomBytes(300_000);

let cwd = '';
beforeEach(() => {
  cwd = mkdtempSync(join(tmpdir(), 'sevenbit-'));
});
afterEach(() => rmSync(cwd, { recursive: true }));

const put = (name, content) => writeFileSync(join(cwd, name), content);
const get = (name) => readFileSync(join(cwd, name));

function run(line, input = '') {
  const { status, stdout, stderr } = spawnSync(process.execPath, [bin, ...line.split(' ')], {
    cwd,
    input,
    maxBuffer: 2 ** 24,
  });
  return { status, stdout, text: `${stdout}`, errors: `${stderr}` };
}

test.each(['base64', 'base64url', 'base32', 'base32hex', 'hex', 'base85', 'qp'])(
  '%s round-trips from a file to a pipe',
  (name) => {
    put('in', data);
    const encoded = run(`${name} in`);
    expect(encoded.errors).toBe('');
    expect(run(`${name} -d`, encoded.stdout).stdout.equals(data)).toBe(true);
  },
);

test('the options and the output of coreutils', () => {
  expect(['base64', 'base64 -w0', 'base64 --wrap=3 -'].map((line) => run(line, 'cats').text)).toEqual([
    'Y2F0cw==\n',
    'Y2F0cw==',
    'Y2F\n0cw\n==\n',
  ]);
  expect([run('base64 -di', 'Y2!F0').text, run('base64 -d', 'YQ==\nYmM=\n').text]).toEqual(['cat', 'abc']);
});

test('a long option may be cut short where only one begins so', () => {
  put('--dec', 'cat');
  expect([run('base64 --dec --ig', 'Y2!F0').text, run('base64 --w=2 -- --dec').text]).toEqual(['cat', 'Y2\nF0\n']);
  expect(run('crc --mod CRC-16/XMODEM --j', 'cat').text).toContain('"C433"');
  expect(run('base85 --a')).toMatchObject({ status: 2, errors: expect.stringMatching(/ambiguous.*--alphabet/) });
});

test('bad data gives 1 with its place, and bad usage gives 2', () => {
  put('bad', `${'AAAA\r\n'.repeat(99_999)}AA!A`);
  expect(run('base64 -d bad')).toMatchObject({ status: 1, errors: expect.stringMatching(/bad:100000:3: .*'!'/) });
  expect(run('base64 -d', get('bad')).errors).toContain(':100000:3:');
  expect(['base64 missing', 'base64 -w x', 'base64 --nope', 'nope'].map((line) => run(line).status)).toEqual([
    1, 2, 2, 2,
  ]);
});

test('a closed pipe is silent', async () => {
  put('in', Buffer.alloc(2 ** 24));
  const child = spawn(process.execPath, [bin, 'base64', 'in'], { cwd });
  child.stdout.destroy();
  const [errors] = await Promise.all([child.stderr.toArray(), once(child, 'exit')]);
  expect(errors).toEqual([]);
});

describe.each([
  ['a byte-order mark and blank lines', (text) => `\ufeff\n${text}\n\n`],
  ['CR', (text) => text.replaceAll('\n', '\r')],
  ['UTF-16 and CRLF', (text) => Buffer.from(`\ufeff${text.replaceAll('\n', '\r\n')}`, 'utf16le')],
])('text saved with %s', (_, save) => {
  test('decodes the same', () => {
    const small = data.subarray(0, 200);
    expect(run('base64 -d', save(base64.encode(small, { lineLength: 76 }))).stdout).toEqual(small);
    expect(run('uudecode -o -', save(uu.encodeFile({ name: 'a', data: small }))).stdout).toEqual(small);
    mkdirSync(join(cwd, 'd'));
    put('d/é b', 'cat');
    put('list', save('; a comment\nd\\é b 9e5e43a8\n'));
    expect(run('crc32 --check list').status).toBe(0);
  });
});

test('CRCs of a folder make a list that --check verifies', () => {
  mkdirSync(join(cwd, 'd'));
  put('d/a b', 'cat');
  put('d/c', data);
  const list = run('crc32 d').text;
  expect(list).toBe(`d/a b 9E5E43A8\nd/c ${crc32.toBytes(crc32(data)).toString('hex').toUpperCase()}\n`);
  put('list', list);
  put('d/c', 'changed');
  const checked = run('crc32 --check --json list');
  expect([checked.status, JSON.parse(checked.text).length]).toEqual([1, 2]);
  expect(run('crc --model CRC-16/XMODEM', '123456789').text).toContain('31C3');
});

test('header words, info and the version', () => {
  expect(run('header -d', run('header Grüße').text).text).toBe('Grüße\n');
  expect(run('info').text).toMatch(/avx|neon|scalar/);
  expect(run('--version').text).toContain(JSON.parse(readFileSync('package.json')).version);
});

describe.skipIf(process.platform === 'win32')('a name in an encoded file', () => {
  const block = (name, mode) => uu.encodeFile({ name, mode, data: 'cat' });

  test('stays in the target folder, without set-id bits or control characters', () => {
    mkdirSync(join(cwd, 'in'));
    const { errors } = run('uudecode -C in', block('../out', 0o4755) + block('a\x1b[2Jb'));
    expect([readdirSync(cwd), readdirSync(join(cwd, 'in')).sort()]).toEqual([['in'], ['a_[2Jb', 'out']]);
    expect(statSync(join(cwd, 'in/out')).mode & 0o7777).toBe(0o755);
    expect(errors).not.toContain('\x1b');
  });

  test('replaces nothing without --force, and follows no link', () => {
    put('precious', 'dog');
    symlinkSync('precious', join(cwd, 'link'));
    expect(['precious', 'link'].map((name) => run('uudecode', block(name)).status)).toEqual([1, 1]);
    expect(run('uudecode --force', block('link')).status).toBe(0);
    expect([`${get('precious')}`, `${get('link')}`]).toEqual(['dog', 'cat']);
  });

  test('leaves no file after bad data, a write that fails or an interrupt', async () => {
    const text = uu.encodeFile({ name: 'a', data });
    expect(run('uudecode', text.slice(0, -9)).status).toBe(1);
    const limited = spawnSync('sh', ['-c', 'trap "" XFSZ; ulimit -f 8; "$0" "$1" uudecode', process.execPath, bin], {
      cwd,
      input: text,
    });
    expect([limited.status, readdirSync(cwd)]).toEqual([1, []]);

    const child = spawn(process.execPath, [bin, 'uudecode'], { cwd });
    child.stdin.write(text.slice(0, 20_000));
    await vi.waitFor(() => expect(readdirSync(cwd).length).toBe(1), 20_000);
    child.kill('SIGINT');
    await once(child, 'exit');
    expect(readdirSync(cwd)).toEqual([]);
  });
});

test('uuencode, and BinHex with its resource fork in an AppleDouble file', () => {
  expect(uu.decodeFiles(run('uuencode -m name', data).stdout)[0].data.equals(data)).toBe(true);
  const file = {
    name: 'Café',
    type: 'TEXT',
    creator: 'ttxt',
    flags: 0x2000,
    data: Buffer.from('cat'),
    resource: Buffer.from('fork'),
  };
  expect(run('binhex -d', binhex.encodeFile(file)).status).toBe(0);
  expect([`${get('Café')}`, get('._Café').readUInt32BE()]).toEqual(['cat', 0x00051607]);
  expect(binhex.decodeFile(run('binhex Café').stdout)).toEqual(file);
});
