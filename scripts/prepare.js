// Builds everything, after `npm ci` in a checkout and for an install from a git URL. It runs as `postprepare`: for a
// `prepare` script, npm warns whoever installs the tarball, and builds again for each `npx sevenbit` in a checkout.
import { spawnSync } from 'node:child_process';
import { cpSync, existsSync, mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { root, run } from './support/run.js';

const SOURCES = ['binding.gyp', 'lib', 'package-lock.json', 'package.json', 'scripts', 'tsconfig.json'];

function buildIn(cwd) {
  for (const script of ['scripts/bundle.js', 'scripts/build-types.js']) run(process.execPath, [script], { cwd });
}

/** Yarn 1 and Bun install no devDependencies for a git URL. They go into a copy, and so stay out of the user's project. */
function buildInCopy() {
  const cwd = mkdtempSync(join(tmpdir(), 'sevenbit-'));
  try {
    for (const name of SOURCES) cpSync(join(root, name), join(cwd, name), { recursive: true });
    // On Windows, only a shell can start npm.
    run('npm ci --prefix . --include=dev --ignore-scripts --prefer-offline --no-audit', [], { cwd, shell: true });
    buildIn(cwd);
    cpSync(join(cwd, 'dist'), join(root, 'dist'), { recursive: true });
  } finally {
    rmSync(cwd, { recursive: true, force: true });
  }
}

function buildDist() {
  try {
    if (existsSync(join(root, 'node_modules/rollup'))) buildIn(root);
    else buildInCopy();
  } catch (error) {
    console.error(error.message);
    console.error('sevenbit could not be built from its sources, which needs Node and npm. A tarball needs no build.');
    process.exit(1);
  }
}

if (process.argv.includes('--from-gyp')) {
  // See common.gypi. node-gyp goes on to compile the addon.
  if (process.env.npm_lifecycle_event === 'install') buildDist();
} else {
  buildDist();
  // The package works without the addon, so a missing compiler is reported and fails nothing.
  spawnSync(process.execPath, ['bin/sevenbit.js', 'build'], { cwd: root, stdio: 'inherit' });
}
