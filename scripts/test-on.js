// Usage: npm run test:on -- PLATFORM [VITEST ARGUMENT...]
// Runs the tests of the back ends on another Node or CPU, from Linux x64. A forced back end that cannot run throws at load, so no run
// can pass on another one.
import { spawnSync } from 'node:child_process';
import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { download } from './support/download.js';
import { root, run } from './support/run.js';
import { runUnderWine } from './support/wine.js';

const [platform, ...vitestArgs] = process.argv.slice(2);
const VITEST = ['node_modules/vitest/vitest.mjs', 'run', '--project=!once', ...vitestArgs];
const DESCRIBE = `const { backend } = require('sevenbit');
console.log('Node', process.version, 'on', process.platform, process.arch, 'runs the back end', backend().name);`;

const nodeOf = (key) => join(download(key), 'bin/node');

function start(program, args, env) {
  const { status, error } = spawnSync(program, args, { cwd: root, stdio: 'inherit', env: { ...process.env, ...env } });
  if (error) throw error;
  if (status !== 0) process.exit(status ?? 1);
}

/** Vitest stays on this machine's Node, and only its workers are emulated. */
function underQemu(command, target, backend) {
  start(process.execPath, ['scripts/prebuild.js', target]);
  const wrapper = join(root, `.cache/node-${platform}`);
  const words = command.map((word) => `'${word.replaceAll("'", "'\\''")}'`).join(' ');
  mkdirSync(join(root, '.cache'), { recursive: true });
  // PREBUILDS_ONLY makes the loader pass over this machine's addon in build/.
  writeFileSync(wrapper, `#!/bin/sh\nPREBUILDS_ONLY=1 exec ${words} "$@"\n`, { mode: 0o755 });
  start(wrapper, ['-e', DESCRIBE], { SEVENBIT_BACKEND: backend });
  const backends = process.env.SEVENBIT_TEST_BACKENDS ?? backend;
  start(process.execPath, VITEST, {
    SEVENBIT_TEST_NODE: wrapper,
    SEVENBIT_TEST_BACKENDS: backends,
    SEVENBIT_TEST_EMULATED: '1',
  });
}

function onNode() {
  start(nodeOf(platform), ['-e', DESCRIBE]);
  start(nodeOf(platform), VITEST);
}

function onWindows() {
  start(process.execPath, ['scripts/prebuild.js', 'win32-x64']);
  runUnderWine(DESCRIBE, vitestArgs);
}

/** Their Nodes are too old for the suite, so they run the workouts. */
function onOtherCpu() {
  const only = ['test/external/platforms/other-cpus', '--testNamePattern', platform];
  start(process.execPath, [VITEST[0], 'run', '--config', 'vitest.external.config.ts', ...only, ...vitestArgs], {
    SEVENBIT_TEST_SLOW: '1',
  });
}

const PLATFORMS = {
  arm64: () =>
    underQemu(
      ['qemu-aarch64', '-cpu', 'neoverse-n1', '-L', '/usr/aarch64-linux-gnu', nodeOf('node-arm64')],
      'linux-arm64',
      'neon',
    ),
  'no-avx': () => underQemu(['qemu-x86_64', '-cpu', 'Nehalem', process.execPath], 'linux-x64', 'scalar'),
  s390x: onOtherCpu,
  armv7l: onOtherCpu,
  windows: onWindows,
  node20: onNode,
  node22: onNode,
  node24: onNode,
  node26: onNode,
};

if (!Object.hasOwn(PLATFORMS, platform)) {
  console.error(`Name a platform: ${Object.keys(PLATFORMS).join(', ')}.`);
  process.exit(2);
}
run(process.execPath, ['scripts/bundle.js']);
PLATFORMS[platform]();
