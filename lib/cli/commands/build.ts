import { spawnSync } from 'node:child_process';
import { cpSync, existsSync, mkdirSync, mkdtempSync, renameSync, rmSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { prebuildPath } from '../../engine/loading/prebuild.js';
import type { Command } from '../command.js';
import { Failure, onFile } from '../failure.js';
import { warn } from '../io/standard.js';
import { packageFolder } from './info.js';

const BUILT = 'build/Release/sevenbit.node';

/** The project's own node-gyp, which may be newer; else the package manager's, or that of the npm beside this Node. */
function findNodeGyp(): string | undefined {
  try {
    return require.resolve('node-gyp/bin/node-gyp.js');
  } catch {}
  const inNpm = 'node_modules/npm/node_modules/node-gyp/bin/node-gyp.js';
  const bin = dirname(process.execPath);
  return [process.env.npm_config_node_gyp, join(bin, '../lib', inNpm), join(bin, inNpm)].find(
    (file) => file?.endsWith('.js') && existsSync(file),
  );
}

function compile(cwd: string): void {
  // node-gyp puts this variable before its arguments, and `npm --silent` would hide why a build failed.
  const env: NodeJS.ProcessEnv = { ...process.env, npm_config_loglevel: 'error' };
  // Most installations of Node have its headers, which saves a download. Windows needs a library from there too.
  const prefix = join(process.execPath, '../..');
  if (process.platform !== 'win32' && existsSync(join(prefix, 'include/node/common.gypi'))) {
    env.npm_config_nodedir ??= prefix;
  }
  const args = ['configure', 'build', '--jobs', 'max'];
  const options = { cwd, env, encoding: 'utf8', maxBuffer: 2 ** 28 } as const;
  const nodeGyp = findNodeGyp();
  const { status, stdout, stderr, error } = nodeGyp
    ? spawnSync(process.execPath, [nodeGyp, ...args], options)
    : spawnSync(`node-gyp ${args.join(' ')}`, { ...options, shell: true });
  if (status === 0) return;
  // Visual Studio reports to standard output.
  console.error('%s', error?.message ?? (process.platform === 'win32' ? stdout + stderr : stderr));
  throw new Failure(
    'the addon could not be built, so the slower TypeScript back end will run. ' +
      'A build needs node-gyp, Python, a C++17 compiler, and make or Visual Studio',
  );
}

/** By renaming, because the old file may be loaded, or be a link into a package manager's store. */
function place(built: string, target: string): void {
  const next = `${target}.${process.pid}`;
  mkdirSync(dirname(target), { recursive: true });
  cpSync(built, next);
  renameSync(next, target);
}

function buildInstalled(root: string, target: string): void {
  // Inside the package, so that binding.gyp finds node-addon-api.
  const work = mkdtempSync(join(root, 'build-'));
  try {
    cpSync(join(root, 'native'), join(work, 'native'), { recursive: true });
    cpSync(join(root, 'dist/binding.gyp'), join(work, 'binding.gyp'));
    compile(work);
    place(join(work, BUILT), target);
  } finally {
    rmSync(work, { recursive: true, force: true });
  }
}

/** Compiles only what has changed. The copy is what an install from a git URL packs; a release's binary stays. */
function buildCheckout(root: string, target: string): void {
  compile(root);
  if (!existsSync(`${target}.sources`)) place(join(root, BUILT), target);
}

export const buildCommand: Command = {
  name: 'build',
  operands: '',
  mostOperands: 0,
  summary: 'Compile the addon, for a system that no prebuild fits',
  options: {},
  examples: ['sevenbit build', 'CXX=clang++ sevenbit build'],
  async run() {
    const root = packageFolder();
    const build = existsSync(join(root, 'binding.gyp')) ? buildCheckout : buildInstalled;
    warn('compiling the addon');
    onFile(root, () => build(root, join(root, prebuildPath())));
  },
};
