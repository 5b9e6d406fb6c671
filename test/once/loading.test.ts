import { execFileSync, spawnSync } from 'node:child_process';
import { cpSync, mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, expect, test } from 'vitest';
import { entries } from '../../scripts/support/entries.js';

// A copy of the package that has no addon.
const copy = mkdtempSync(join(tmpdir(), 'sevenbit-'));
afterAll(() => rmSync(copy, { recursive: true }));
for (const name of ['dist', 'package.json']) cpSync(name, join(copy, name), { recursive: true });

/** The release workflow sets PREBUILDS_ONLY, which is meant for the checkout and not for the copy. */
function run(cwd, forced = '') {
  const script = "const s = require('sevenbit'); console.log(JSON.stringify([s.backend(), s.crc32('x'.repeat(999))]))";
  const { stdout, stderr } = spawnSync(process.execPath, ['-e', script], {
    cwd,
    env: { ...process.env, SEVENBIT_BACKEND: forced, ...(cwd === copy && { PREBUILDS_ONLY: '' }) },
  });
  return stdout.length > 0 ? JSON.parse(stdout) : `${stderr}`;
}

const evaluate = (flags, script) => execFileSync(process.execPath, [...flags, '-e', script], { encoding: 'utf8' });

test('a missing or broken addon gives the fallback, and says why', () => {
  const [native, crc] = run('.');
  expect(native.native).toBe(true);
  expect(run(copy)).toEqual([{ name: 'ts', native: false, reason: expect.stringContaining('No native build') }, crc]);
  mkdirSync(join(copy, 'build/Release'), { recursive: true });
  writeFileSync(join(copy, 'build/Release/sevenbit.node'), 'not a library');
  expect(run(copy)).toEqual([{ name: 'ts', native: false, reason: expect.stringContaining('sevenbit.node') }, crc]);
});

test('a forced back end that cannot run is an error', () => {
  expect(run(copy, 'scalar')).toContain('the addon did not load');
  expect(run('.', process.arch === 'arm64' ? 'avx2' : 'neon')).toContain('this CPU runs only');
  expect(run('.', 'sse')).toContain('the back ends are');
});

test('a build of another version is refused, with the remedy', () => {
  const script = `require.extensions['.node'] = (module) => { module.exports = { interfaceVersion: -1 }; };
    console.log(require('sevenbit').backend().reason)`;
  expect(evaluate([], script)).toMatch(/another version of sevenbit; `npx sevenbit build`/);
});

test.each([[[]], [['--no-experimental-require-module']]])('import and require give the same objects %j', (flags) => {
  const script = `(async () => {
    const different = [];
    for (const name of ${JSON.stringify(entries.map(({ specifier }) => specifier))}) {
      const [imported, required] = [await import(name), require(name)];
      const wanted = typeof required === 'function' ? { default: required } : required;
      for (const key of Object.keys({ ...imported, ...wanted })) {
        if (imported[key] !== wanted[key] || wanted[key] === undefined) different.push(name + ' ' + key);
      }
    }
    console.log(JSON.stringify(different));
  })()`;
  expect(evaluate(flags, script)).toBe('[]\n');
});

test('the ES modules find the addon too, and leave the stack traces as they were', () => {
  const script = `const prepare = (Error.prepareStackTrace = () => 'mine');
    Error.stackTraceLimit = 0;
    const { backend } = await import('./dist/index.js');
    console.log(backend().native, Error.prepareStackTrace === prepare, Error.stackTraceLimit)`;
  expect(evaluate(['--input-type=module'], script)).toBe('true true 0\n');
});
