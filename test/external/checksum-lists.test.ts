// The command line's lists beside cksfv and rhash, in both directions.
import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { afterAll, beforeEach, describe, expect, test } from 'vitest';

const cwd = mkdtempSync(join(tmpdir(), 'sevenbit-'));
afterAll(() => rmSync(cwd, { recursive: true }));

const NAMES = [
  'plain',
  'a b',
  '#1 hit.mp3',
  '# 2',
  ';3',
  ' lead',
  '"q"',
  '*star',
  'é',
  'deadbeef',
  'x (1) = y',
  'Track 1',
];
// rhash cannot open these, whoever lists them.
const CKSFV_NAMES = [...NAMES, 'back\\slash', 'trail '];

const put = (name, content) => writeFileSync(join(cwd, name), content);
beforeEach(() => {
  for (const name of CKSFV_NAMES) put(name, `the content of ${name}`);
});

const run = (program, ...args) => spawnSync(program, args, { cwd, encoding: 'utf8' });
const sevenbit = (...args) => run(process.execPath, resolve('bin/sevenbit.js'), ...args);
const lacks = (program) => run(program, '--version').error !== undefined;

function readsTheirs(list, names, command = 'crc32') {
  put('list', list);
  const verdicts = () => JSON.parse(sevenbit(command, '--check', '--json', 'list').stdout);
  expect(sevenbit(command, '--check', 'list')).toMatchObject({ status: 0, stderr: '' });
  expect(verdicts().map(({ file }) => file)).toEqual(names);
  for (const name of names) put(name, 'damaged');
  expect(verdicts().map(({ status }) => status)).toEqual(names.map(() => 'failed'));
}

function readsOurs(list, names, ...checker) {
  put('list.sfv', list);
  expect(run(...checker, 'list.sfv').status).toBe(0);
  for (const name of names) {
    put(name, 'damaged');
    expect(run(...checker, 'list.sfv').status, name).not.toBe(0);
    put(name, `the content of ${name}`);
  }
}

describe.skipIf(lacks('cksfv'))('cksfv', () => {
  test('writes lists that we read', () => readsTheirs(run('cksfv', '--', ...CKSFV_NAMES).stdout, CKSFV_NAMES));
  test('reads ours', () => readsOurs(sevenbit('crc32', ...CKSFV_NAMES).stdout, CKSFV_NAMES, 'cksfv', '-f'));
});

describe.skipIf(lacks('rhash'))('rhash', () => {
  test.each([
    ['--sfv', 'crc32'],
    ['--simple', 'crc32'],
    ['--simple --base64', 'crc32'],
    ['--bsd', 'crc32'],
    ['--bsd --base64', 'crc32'],
    ['--crc32c', 'crc32c'],
    ['--bsd --all', 'crc32'],
    ['--bsd --all', 'crc32c'],
  ])('%s writes lists that %s reads', (options, command) => {
    readsTheirs(run('rhash', ...options.split(' '), '--', ...NAMES).stdout, NAMES, command);
  });

  test.each(['crc32', 'crc32c', 'crc32 --base64'])('reads those of %s', (line) => {
    const [command, ...options] = line.split(' ');
    readsOurs(sevenbit(command, ...options, ...NAMES).stdout, NAMES, 'rhash', `--${command}`, '--check');
  });
});
