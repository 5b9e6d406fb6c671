import { execFileSync, spawnSync } from 'node:child_process';
import { cpSync, mkdirSync, mkdtempSync, realpathSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, describe, expect, onTestFinished, test } from 'vitest';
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

const isMusl = process.platform === 'linux' && !process.report.getReport().header.glibcVersionRuntime;

const evaluate = (flags, script) => execFileSync(process.execPath, [...flags, '-e', script], { encoding: 'utf8' });

test('a missing or broken addon gives the fallback, and says why', () => {
  const [native, crc] = run('.');
  expect(native.native).toBe(true);
  expect(run(copy)).toEqual([{ name: 'ts', native: false, reason: expect.stringContaining('No native build') }, crc]);
  mkdirSync(join(copy, 'build/Release'), { recursive: true });
  writeFileSync(join(copy, 'build/Release/sevenbit.node'), 'not a library');
  expect(run(copy)).toEqual([{ name: 'ts', native: false, reason: expect.stringContaining('sevenbit.node') }, crc]);
});

describe('node-gyp-build picks the binary', () => {
  const { platform, arch } = process;

  /** The files that are loaded by a package with these prebuilds, of which only the first is real. */
  function loadedWith([fitting, ...others], isInstalled, env = {}) {
    const cwd = realpathSync(mkdtempSync(join(tmpdir(), 'sevenbit-')));
    onTestFinished(() => rmSync(cwd, { recursive: true }));
    const paths = ['package.json', 'dist/cjs', ...(isInstalled ? ['node_modules/node-gyp-build'] : [])];
    for (const path of paths) cpSync(path, join(cwd, path), { recursive: true });
    cpSync('build/Release/sevenbit.node', join(cwd, 'prebuilds', fitting));
    for (const name of others) cpSync('package.json', join(cwd, 'prebuilds', name));
    const script = "require('sevenbit').backend(), JSON.stringify(Object.keys(require.cache))";
    const output = execFileSync(process.execPath, ['-p', script], { cwd, env: { ...process.env, ...env } });
    return JSON.parse(output).map((path) => path.slice(cwd.length + 1).replaceAll('\\', '/'));
  }

  test.each([true, false])("by prebuildify's tags, also from its carried copy (installed: %s)", (isInstalled) => {
    const names = ['node.napi', 'electron', 'abi1'].map((tags) => `${platform}-${arch}+mips/sevenbit.${tags}.node`);
    const loaded = loadedWith(names, isInstalled);
    expect(loaded.at(-1)).toBe(`prebuilds/${names[0]}`);
    expect(loaded.includes('node_modules/node-gyp-build/index.js')).toBe(isInstalled && !isMusl);
  });

  test('for this system, though npm is set to install for another', () => {
    const names = [`${platform}-${arch}/sevenbit.node`, `${platform}-mips/sevenbit.node`];
    expect(loadedWith(names, true, { npm_config_arch: 'mips' }).at(-1)).toBe(`prebuilds/${names[0]}`);
  });

  test("and not another package's, where the folder is shared", () => {
    const names = [`${platform}-${arch}/sevenbit.node`, `${platform}-${arch}/other.node.napi.node`];
    expect(loadedWith(names, false).at(-1)).toBe(`prebuilds/${names[0]}`);
  });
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
