// The fallback borrows the routines of the runtime that it finds itself in. That must never show in a result.
import { chmodSync, cpSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { buildSync } from 'esbuild';
import { describe, expect, test } from 'vitest';
import { root, run } from '../../../scripts/support/run.js';
import { makeProject, temporaryFolders, userEnv } from '../platforms/support.ts';

const here = (...parts) => join(import.meta.dirname, ...parts);

// Copies, because Deno reads CommonJS without a permission only from node_modules.
const project = makeProject(temporaryFolders()('project'));
cpSync(here('programs'), project, { recursive: true });
cpSync(join(root, 'test/support/routine-cases.js'), join(project, 'routine-cases.js'));
const copy = (from, to) => cpSync(from, join(project, 'node_modules', to), { recursive: true, dereference: true });
for (const path of ['package.json', 'dist', 'build/Release/sevenbit.node']) copy(join(root, path), `sevenbit/${path}`);
copy(join(root, 'node_modules/node-gyp-build'), 'node-gyp-build');
for (const name of ['buffer', 'base64-js', 'ieee754', 'core-js']) copy(here('node_modules', name), name);

function program(path, ...args) {
  // Without an install script, some come without the right to run.
  chmodSync(here('node_modules', path), 0o755);
  return [here('node_modules', path), ...args];
}

const NODE = [process.execPath];
const bun = (version) => program(`bun-${version}/bin/bun`, '--no-install');
const deno = (version) =>
  program(`deno-${version}/deno`, 'run', '--allow-read', '--allow-write=results.json', '--allow-env', '--allow-ffi');
const QUIET = { DENO_NO_UPDATE_CHECK: '1', DENO_DIR: join(project, '.deno'), DO_NOT_TRACK: '1' };

function start([runtime, ...flags], setUp, backend = '', script = 'results.js') {
  run(runtime, [...flags, script, setUp], { cwd: project, env: { ...userEnv, ...QUIET, SEVENBIT_BACKEND: backend } });
  return JSON.parse(readFileSync(join(project, 'results.json'), 'utf8'));
}

const expected = start(NODE, 'none');

test('the results to compare with are right, and come from the addon', () => {
  expect(expected).toMatchObject({
    native: true,
    results: { known: ['deadbeef01', 'efbfbd', '\ufffdA', '\ufeffa'], disagreements: [] },
  });
});

describe('the fallback gives the same results', () => {
  test.each([
    ['Deno 2.0, whose Buffer drops a byte-order mark', deno('2.0')],
    ['Deno 2.5, which reads any character as hex and throws at bad base64', deno('2.5')],
    ['Bun 1.1', bun('1.1')],
    ['Bun 1.2, which loses lone surrogates and reads U+00FF as hex', bun('1.2')],
    ['Bun 1.3, which loses a surrogate that stands alone', bun('1.3')],
  ])('on %s', (_, command) => {
    expect(start(command, 'none', 'ts')).toEqual({ native: false, results: expected.results });
  });
});

describe('a bundle for browsers gives the same results, and calls no imitation', () => {
  const options = { platform: 'browser', format: 'esm', bundle: true, external: ['node:*'] };
  buildSync({ entryPoints: ['results.js'], outfile: 'bundle.js', absWorkingDir: project, ...options });

  test.each([
    ['buffer package', { toString: 0, write: 0 }],
    ['core-js', { toBase64: 0, setFromBase64: 0, toHex: 0, setFromHex: 0 }],
  ])('with the set-up %s', (setUp, watched) => {
    // Like an older browser, it gives code outside node_modules neither Buffer nor routines of its own.
    expect(start(deno('2.0'), setUp, '', 'bundle.js')).toEqual({ native: false, watched, results: expected.results });
  });
});

test.each([
  ['Deno 2.5', deno('2.5')],
  ['Bun 1.2', bun('1.2')],
  ['Bun 1.3', bun('1.3')],
])('the addon gives the same results on %s', (_, command) => {
  expect(start(command, 'none')).toMatchObject({ native: true, results: expected.results });
});
