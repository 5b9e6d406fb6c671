// uudecode and binhex -d, on texts that hold several files or that came in parts.
import { spawnSync } from 'node:child_process';
import { mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { binhex, uu } from 'sevenbit';
import { afterEach, beforeEach, describe, expect, test } from 'vitest';
import { randomBytes } from '../support/random';

const bin = resolve('bin/sevenbit.js');
const data = Buffer.concat([Buffer.alloc(3), randomBytes(191)]);

let cwd = '';
beforeEach(() => {
  cwd = mkdtempSync(join(tmpdir(), 'sevenbit-'));
});
afterEach(() => rmSync(cwd, { recursive: true }));

const written = () => Object.fromEntries(readdirSync(cwd).map((name) => [name, readFileSync(join(cwd, name))]));

function run(line, input) {
  const { status, stdout, stderr } = spawnSync(process.execPath, [bin, ...line.split(' ')], { cwd, input });
  return { status, stdout, errors: `${stderr}` };
}

const MAIL = ['END', '-- ', 'Bill', '-'.repeat(60), 'From: bill', 'Subject: 2 of 2', '', 'CUT HERE'];
const withLines = (text, drop, ...lines) =>
  text
    .split('\n')
    .toSpliced(3, drop, ...lines)
    .join('\n');

describe('uudecode', () => {
  const text = uu.encodeFile({ name: 'a', data });

  test('undoes a doubled dot, and keeps a decoded name in its folder', () => {
    const escaped = text.replace('\n.', '\n..').replace('begin 644 a', `begin-encoded u=rw ${btoa('../b')}`);
    expect([run('uudecode', escaped).status, written()]).toEqual([0, { b: data }]);
  });

  test('names -i for a post in parts, and reads it with that', () => {
    const forms = [{}, { backtick: false }, { format: 'base64' }];
    const post = forms
      .map((options, i) => withLines(uu.encodeFile({ name: `${i}`, data }, options), 0, ...MAIL))
      .join('');
    expect(run('uudecode', post)).toMatchObject({ status: 1, errors: expect.stringMatching(/:5:4: .*; -i passes/) });
    expect([run('uudecode -i', post).status, written()]).toEqual([0, { 0: data, 1: data, 2: data }]);
  });

  test('warns of each place where -i passes over text, and of data that has no begin line', () => {
    const block = uu.encodeFile({ name: 'a', data }, { format: 'base64' }).replace('\n', '\n-- cut here --\n');
    const { status, errors } = run('uudecode -i', block + text.replace('begin', 'begun'));
    expect([status, written()]).toEqual([0, { a: data }]);
    expect(errors).toMatch(/^.*:2:1: passed over 14 bytes of text; if any .*\n.*:10:1: passed over \d+ bytes .*\n$/);
    expect(run('uudecode --force', `Hello\n${text}Bye\n`)).toMatchObject({ status: 0, errors: '' });
  });

  test.each([
    ['no end', text.slice(0, -6), /no 'end' line; if it was posted in parts/],
    ['no block', 'hello\n', /no 'begin' line\n/],
    [
      'a full line that is too long',
      withLines(text, 1, ...MAIL, `M${'A'.repeat(62)}`),
      /:12:62: the line is too long\n/,
    ],
    ['a last line that is too long', text.replace('\n`\n', 'AB\n`\n'), /:6:22: the line is too long\n/],
  ])('-i writes nothing for %s', (_, input, message) => {
    const { status, errors } = run('uudecode -i', input);
    expect([status, errors, written()]).toEqual([1, expect.stringMatching(message), {}]);
  });
});

describe('binhex -d', () => {
  const [a, b] = [
    binhex.encodeFile({ name: 'a', data }),
    binhex.encodeFile({ name: 'b', data: 'dog', resource: 'fork' }),
  ];
  const dog = Buffer.from('dog');

  test('writes every file, whole or in parts', () => {
    expect(run('binhex -d', withLines(a, 0, ...MAIL) + b).status).toBe(0);
    expect(written()).toEqual({ a: data, b: dog, '._b': expect.any(Buffer) });
  });

  test('refuses to give several files one name, but joins them on standard output', () => {
    const { status, errors } = run('binhex -d -o out', a + b);
    expect([status, errors, written()]).toEqual([1, expect.stringMatching(/several files; use -C, or -o -/), {}]);
    expect(run('binhex -d -o -', a + b).stdout).toEqual(Buffer.concat([data, dog]));
  });

  test('goes on after a name that is taken, and keeps the files before a damaged one', () => {
    writeFileSync(join(cwd, '._b'), dog);
    const { status, errors } = run('binhex -d', b + a + binhex.encodeFile({ name: 'c', data }).slice(0, -20));
    expect([status, written()]).toEqual([1, { a: data, '._b': dog }]);
    expect(errors).toMatch(/the file exists.*ends inside the data fork/s);
  });
});
