import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { download } from '../../../scripts/support/download.js';
import {
  addPackage,
  ENTRY_RESULTS,
  expectWorkout,
  fallbackBecause,
  makeProject,
  NATIVE,
  runForJson,
  temporaryFolders,
} from './support.ts';

// A copy, because Deno reads CommonJS without a permission only from node_modules.
const project = addPackage(makeProject(temporaryFolders()('project')));

const node = (key) => () => [join(download(key), 'bin/node')];
const deno = (...permissions) => [join(download('deno'), 'deno'), 'run', '--no-prompt', ...permissions];
const QUIET = { DENO_NO_UPDATE_CHECK: '1', DENO_DIR: join(project, '.deno'), DO_NOT_TRACK: '1' };

describe.each([
  ['Node 20', node('node20')],
  ['Node 22', node('node22')],
  ['Node 24', node('node24')],
  ['Node 26', node('node26')],
  ['Bun', () => [join(download('bun'), 'bin/bun'), '--no-install']],
  ['Deno', () => deno('--allow-read', '--allow-env', '--allow-ffi')],
])('%s', (_, command) => {
  const start = (program, env) => runForJson(project, [...command(), program], { ...QUIET, ...env });

  test('runs the addon', () => expectWorkout(start('main.js'), NATIVE));

  test('runs the fallback', () => {
    expectWorkout(start('main.js', { SEVENBIT_BACKEND: 'ts' }), fallbackBecause(/SEVENBIT_BACKEND/));
  });

  test('runs the other entries', () => expect(start('entries.js')).toEqual(ENTRY_RESULTS));

  test('runs in several workers at once, and survives those that are terminated mid-call', () => {
    const reports = start('threads.js');
    expect(reports).toHaveLength(6);
    for (const report of reports) expectWorkout(report, NATIVE);
  });
});

test('Deno falls back when it is given no permissions', () => {
  expectWorkout(runForJson(project, [...deno(), 'main.js'], QUIET), fallbackBecause(/did not load.*--allow-/));
});

test('Node falls back when addons are forbidden', () => {
  expectWorkout(runForJson(project, [process.execPath, '--no-addons', 'main.js']), fallbackBecause(/disabled/));
});

test.each([
  ['Nehalem', 'no AVX', 'scalar'],
  ['SandyBridge', 'AVX but no AVX2', 'scalar'],
  ['Haswell', 'AVX2 but no VPCLMULQDQ', 'avx2'],
])('an emulated %s, with %s, runs %s', (cpu, _, name) => {
  const report = runForJson(project, ['qemu-x86_64', '-cpu', cpu, process.execPath, 'main.js']);
  expectWorkout(report, { name, native: true });
});
