import { spawnSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { createCrc } from 'sevenbit';
import { afterEach, beforeEach, expect, test } from 'vitest';

const CAT = '9E5E43A8';
/** Its CRC-32 is 06B9DF6F. */
const LOW = 'c';

let cwd = '';
beforeEach(() => {
  cwd = mkdtempSync(join(tmpdir(), 'sevenbit-'));
});
afterEach(() => rmSync(cwd, { recursive: true }));

function put(content, ...names) {
  for (const name of names) writeFileSync(join(cwd, name), content);
}

function run(line, input = '') {
  const args = [resolve('bin/sevenbit.js'), ...line.split(' ')];
  return spawnSync(process.execPath, args, { cwd, input, encoding: 'utf8' });
}

/** The exit status, what became of each file, and the messages. */
function check(lines, command = 'crc32') {
  const { status, stdout, stderr } = run(`${command} --check --json`, lines.join('\n'));
  return { status, files: JSON.parse(stdout).map((each) => `${each.file}: ${each.status}`), stderr };
}

test('a name that starts like a comment is verified', () => {
  put('damaged', '#1 hit.mp3', '# 2', ';3');
  expect(check(['#1 hit.mp3', '# 2', ';3', '#4 gone'].map((name) => `${name} ${CAT}`))).toMatchObject({
    status: 1,
    files: ['#1 hit.mp3: failed', '# 2: failed', ';3: failed', '#4 gone: unreadable'],
  });
});

test('comments stay comments, with a warning for one that could be a lost file', () => {
  put('cat', 'a');
  const comments = ['#', '#made by me', '#part 1', '# (c) = 1', ';  3  19:00.02 2026-12-19 deadbeef', `; a ${CAT}`];
  expect(check([...comments, `# b ${CAT}`, `a ${CAT}`])).toEqual({
    status: 0,
    files: ['a: ok'],
    stderr: "sevenbit: standard input:7:1: taken for a comment, since there is no file '# b'\n",
  });
});

test.skipIf(process.platform === 'win32')('awkward names are written so that each is read back as itself', () => {
  const names = [' a', '"a"', '#a', '*a', ';a', `${CAT}  a`, 'CRC32 (a) =', 'a', 'a\nb', 'x', 'x ', 'd/a', 'd\\a'];
  mkdirSync(join(cwd, 'd'));
  for (const name of names) put(name, name);
  const lines = run('crc32 .').stdout.trimEnd().split('\n');
  expect(lines.map((line) => line.slice(0, -9)).sort()).toEqual(
    [...names.slice(0, 7).map((name) => `./${name}`), ...names.slice(7).with(1, '"a\\x0ab"')].sort(),
  );
  expect(check(lines)).toMatchObject({ status: 0, files: { length: names.length }, stderr: '' });
});

test('names in quotes, in columns and in Latin-1 are read', () => {
  put('cat', '#a', 'é');
  const list = Buffer.from(`"#a" ${CAT}\n  \xe9    0x${CAT}\n`, 'latin1');
  expect(run('crc32 --check', list)).toMatchObject({ status: 0, stdout: '#a: OK\né: OK\n' });
});

test('the sum may come first, even before a name that looks like a sum', () => {
  put('cat', 'a b', 'deadbeef', 'take 20240101', 'Track 1');
  put('damaged', '#c');
  const names = ['a b', 'deadbeef', 'take 20240101', 'Track 1'];
  const lines = [...names.map((name) => `9e5e43a8  ${name}`), `${CAT} *a b`, `${CAT} deadbeef`, `${CAT}  #c`];
  expect(check(lines).files).toEqual([...[...names, 'a b', 'deadbeef'].map((name) => `${name}: ok`), '#c: failed']);
});

test("BSD's form is read, and a file that has only other sums does not pass", () => {
  put('cat', 'a (1) = b', 'c');
  const md5 = (name) => `MD5   (${name}) = d077f244def8a70e5ea758bd8352fcd8`;
  const lines = [md5('a (1) = b'), 'CRC32 (a (1) = b) = 9e5e43a8', 'CRC32C (a (1) = b) = 895766a7'];
  for (const command of ['crc32', 'crc32c', 'crc --model CRC-32/ISCSI']) {
    expect(check(lines, command)).toEqual({ status: 0, files: ['a (1) = b: ok'], stderr: '' });
  }
  expect(check([...lines, md5('c')])).toMatchObject({ status: 1, stderr: expect.stringMatching(/:4:1: c: .* MD5/) });
});

test('a sum may lack its leading zeros, unless the line can be read in another way', () => {
  put(LOW, 'low', '20240101', '#1');
  put('', 'empty', 'Track', 'Track 0', 'a', 'b');
  const lines = ['low 6B9DF6F', '6b9df6f  low', 'CRC32 (low) = 6b9df6f', '20240101 6B9DF6F', '#1 6B9DF6F', 'empty 0'];
  expect(check(lines)).toMatchObject({ status: 0, files: { length: 6 } });
  const { files, stderr } = check(['low 06B9', 'Track 0', 'a  b', 'low 006B9DF6F', 'low']);
  expect([files, stderr.match(/\d:\d(?=: expected)/g)]).toEqual([['low: failed'], ['2:7', '3:4', '4:5', '5:1']]);
});

test('--ignore-missing passes over missing files only, and wants one that is there', () => {
  put('cat', 'a');
  mkdirSync(join(cwd, 'folder'));
  const outcome = (...lines) => check([`gone ${CAT}`, 'lost 6B9DF6F', ...lines], 'crc32 --ignore-missing');
  expect(outcome(`a ${CAT}`)).toEqual({ status: 0, files: ['a: ok'], stderr: '' });
  expect(outcome('a 00000000', `folder ${CAT}`)).toMatchObject({
    status: 1,
    files: ['a: failed', 'folder: unreadable'],
  });
  put('cat', '20240101 notes');
  expect(outcome(`a ${CAT}`, '20240101 notes 9E5E43A?').stderr).toContain(':4:16: expected a checksum');
  expect(outcome()).toMatchObject({ status: 1, stderr: expect.stringContaining('no file was verified') });
  expect(run('crc32 --ignore-missing a').status).toBe(2);
});

test.each([
  ['crc32c', '4waSgw==', ''],
  ['crc64nvme', 'rosUhgp5mIg=', ''],
  ['crc --model CRC-24', 'Ic8C', ' --base64'],
])('%s --base64 writes %s, which --check reads', (command, sum, flag) => {
  put('123456789', 'a');
  expect(run(`${command} --base64 a`).stdout).toBe(`a ${sum}\n`);
  expect(check([`a ${sum}`, `a B${sum.slice(1)}`], command + flag).files).toEqual(['a: ok', 'a: failed']);
});

test('--list shows every model, and each of its names means its parameters', () => {
  const models = JSON.parse(run('crc --list --json').stdout);
  expect([models.length, models.flatMap(({ aliases }) => aliases).length]).toEqual([112, 75]);
  for (const { name, aliases, poly, init, xorout, check, ...rest } of models) {
    const parameters = { ...rest, poly: BigInt(poly), init: BigInt(init), xorout: BigInt(xorout) };
    for (const model of [parameters, name, ...aliases]) {
      expect(BigInt(createCrc(model)('123456789')), name).toBe(BigInt(check));
    }
  }
  expect(run('crc --list').stdout).toMatch(
    /^CRC-16\/MODBUS +width=16 poly=0x8005 init=0xFFFF refin=true refout=true xorout=0x0000 check=0x4B37 aliases=MODBUS$/m,
  );
  expect(run('crc --model modbus', '123456789').stdout).toBe('- 4B37\n');
  expect(run('crc --model CRC-82/DARC')).toMatchObject({ status: 2, stderr: expect.stringContaining('--list') });
  for (const line of ['crc --list --check', 'crc --list a']) expect(run(line).status).toBe(2);
});
