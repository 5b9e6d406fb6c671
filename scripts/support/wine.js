// Windows Node cannot be a worker of Linux vitest, so all of vitest runs under wine. The esbuild that is installed is
// for Linux, so the tests are compiled first, and vitest is told to load them as they are.
import { spawnSync } from 'node:child_process';
import { closeSync, cpSync, existsSync, mkdirSync, openSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { buildSync } from 'esbuild';
import { download } from './download.js';
import { root, run } from './run.js';
import { runOnEveryBackend } from './test-files.js';

const WORK = join(root, '.cache/windows');

const CONFIG = `import { createRequire } from 'node:module';
const all = [...createRequire(import.meta.url)('node-gyp-build')('.').backends, 'ts'];
const common = { pool: 'forks', isolate: false, testTimeout: 300_000, experimental: { viteModuleRunner: false, nodeLoader: false } };
const projects = (process.env.SEVENBIT_TEST_BACKENDS?.split(',') ?? all).map((name) => ({
  test: { ...common, name, dir: import.meta.dirname, env: { SEVENBIT_BACKEND: name } },
}));
export default { test: { projects } };
`;

function compileSuite() {
  rmSync(WORK, { recursive: true, force: true });
  buildSync({
    entryPoints: runOnEveryBackend.map((path) => join(root, path)),
    outdir: WORK,
    bundle: true,
    format: 'esm',
    platform: 'node',
    packages: 'external',
  });
  cpSync(join(root, 'test/vectors'), join(WORK, 'vectors'), { recursive: true });
  writeFileSync(join(WORK, 'config.js'), CONFIG);
  // Vite insists on finding Rollup's Windows addon, which wine 8 cannot load and this run never calls.
  mkdirSync(join(WORK, 'node_modules/@rollup'), { recursive: true });
  writeFileSync(join(WORK, 'node_modules/@rollup/rollup-win32-x64-msvc.js'), '');
}

/** Runs the script `describe` and then the tests of the back ends on Windows Node, and sets the exit code. */
export function runUnderWine(describe, vitestArgs) {
  const env = {
    ...process.env,
    WINEPREFIX: join(root, '.cache/wine'),
    WINEDEBUG: '-all',
    NODE_PATH: `Z:${join(WORK, 'node_modules')}`,
    PREBUILDS_ONLY: '1',
    SEVENBIT_TEST_EMULATED: '1',
  };
  if (!existsSync(env.WINEPREFIX)) run('wine', ['winecfg', '-v', 'win10'], { env });
  compileSuite();

  // Under wine, Node can write to a file but not to a pipe of Linux's.
  const log = join(WORK, 'output.txt');
  const output = openSync(log, 'w');
  const node = join(download('node-windows'), 'bin/node.exe');
  const succeeds = (...args) =>
    spawnSync('wine', [node, ...args], { cwd: root, env, stdio: ['ignore', output, output] }).status === 0;
  const config = ['--config', '.cache/windows/config.js', '--configLoader', 'native'];
  const passed =
    succeeds('-e', describe) && succeeds('node_modules/vitest/vitest.mjs', 'run', ...config, ...vitestArgs);
  closeSync(output);
  process.stdout.write(readFileSync(log));
  process.exitCode = passed ? 0 : 1;
}
