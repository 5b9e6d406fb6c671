// Node's and Deno's permissions: the addon loads under them, and does not read past them.
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { download } from '../../../scripts/support/download.js';
import {
  addPackage,
  expectWorkout,
  fallbackBecause,
  makeProject,
  NATIVE,
  runForJson,
  temporaryFolders,
} from './support.ts';

const newFolder = temporaryFolders();
const project = addPackage(makeProject(newFolder('project')));
const outside = join(makeProject(newFolder('outside')), 'check.txt');

writeFileSync(
  join(project, 'read.js'),
  `import { open } from 'node:fs/promises';
  import { backend } from 'sevenbit';
  import { crcFile, crcFiles } from 'sevenbit/node';
  const path = process.argv[2];
  const refusal = (promise) => promise.then(() => 'allowed', ({ name, code, message }) => ({ name, code, message }));
  const ours = [crcFile(path), crcFile(Buffer.from(path)), crcFiles(['check.txt', path])].map(refusal);
  const theirs = await refusal(open(path));
  console.log(JSON.stringify({ backend: backend(), allowed: await crcFile('check.txt'), ours: await Promise.all(ours), theirs }));`,
);

const node = (key, flag = '--permission') => [join(download(key), 'bin/node'), flag, `--allow-fs-read=${project}`];
const deno = (...flags) => [join(download('deno'), 'deno'), 'run', '--no-prompt', '--allow-ffi', ...flags];
const start = (command, ...args) =>
  runForJson(project, [...command, ...args], { DENO_NO_UPDATE_CHECK: '1', DENO_DIR: join(project, '.deno') });

describe.each([
  ['Node 20', () => [...node('node20', '--experimental-permission'), '--allow-addons']],
  ['Node 22', () => [...node('node22'), '--allow-addons']],
  ['Node 26', () => [...node('node26'), '--allow-addons']],
  ['Deno', () => deno(`--allow-read=${project}`)],
  ['Deno, by a denial,', () => deno('--allow-read', '--allow-env', `--deny-read=${outside}`)],
])('%s kept from other files', (_, command) => {
  test('runs the addon', () => expectWorkout(start(command(), 'main.js'), NATIVE));

  test('sums the files that it may read, and refuses the others as node:fs does', () => {
    const { backend, allowed, ours, theirs } = start(command(), 'read.js', outside);
    expect([backend, allowed]).toEqual([NATIVE, 0xcbf43926]);
    expect(theirs.message).toMatch(/restricted|Requires read access/);
    expect(ours).toEqual([theirs, theirs, theirs]);
  });
});

test('Deno keeps /proc from a program that may read everything else', () => {
  const { ours, theirs } = start(deno('--allow-read', '--allow-env'), 'read.js', '/proc/self/comm');
  expect(theirs.message).toContain('Requires all access');
  expect(ours).toEqual([theirs, theirs, theirs]);
});

test('Node falls back without --allow-addons', () => {
  expectWorkout(start(node('node22'), 'main.js'), fallbackBecause(/addons is disabled|--allow-addons/));
});
