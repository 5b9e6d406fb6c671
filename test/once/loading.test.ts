import { spawnSync } from 'node:child_process';
import { cpSync, mkdirSync, mkdtempSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { afterAll, expect, test } from 'vitest';

// A copy of the package that has no addon.
const copy = mkdtempSync(join(tmpdir(), 'sevenbit-'));
afterAll(() => rmSync(copy, { recursive: true }));
for (const name of ['dist', 'package.json']) cpSync(name, join(copy, name), { recursive: true });
symlinkSync(resolve('node_modules'), join(copy, 'node_modules'), 'junction');

function run(cwd, forced = '') {
  const script = "const s = require('sevenbit'); console.log(JSON.stringify([s.backend(), s.crc32('x'.repeat(999))]))";
  const { stdout, stderr } = spawnSync(process.execPath, ['-e', script], {
    cwd,
    env: { ...process.env, SEVENBIT_BACKEND: forced },
  });
  return stdout.length > 0 ? JSON.parse(stdout) : `${stderr}`;
}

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
