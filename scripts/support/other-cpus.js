// Big-endian and 32-bit Linux. No prebuild ships for them, so the addon is compiled here as their users would compile it.
import { cpSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { download } from './download.js';
import { root, run } from './run.js';

const CPUS = {
  s390x: { arch: 's390x', triple: 's390x-linux-gnu' },
  armv7l: { arch: 'arm', triple: 'arm-linux-gnueabihf' },
};

/** Builds a copy of the package for `cpu`, with the test programs in it. Returns its folder and the command of its Node. */
export function prepareFor(cpu) {
  const { arch, triple } = CPUS[cpu];
  const folder = join(root, '.cache/cpus', cpu);
  // With their times, so that make compiles only what has changed.
  const copy = (from, to = from) =>
    cpSync(join(root, from), join(folder, to), { recursive: true, preserveTimestamps: true });
  rmSync(join(folder, 'dist'), { recursive: true, force: true });
  for (const path of ['binding.gyp', 'dist', 'native', 'package.json']) copy(path);
  copy('test/external/platforms/programs', '.');
  const nodeGyp = join(root, 'node_modules/node-gyp/bin/node-gyp.js');
  const env = { ...process.env, CC: `${triple}-gcc`, CXX: `${triple}-g++` };
  run(process.execPath, [nodeGyp, 'configure', 'build', `--arch=${arch}`, '--jobs=max'], { cwd: folder, env });

  // npm has Node for these CPUs only up to 20.11, which is older than the package supports.
  writeFileSync(join(folder, 'shim.cjs'), 'process.getBuiltinModule = require;\n');
  const node = join(download(`node-${cpu}`), 'bin/node');
  return { folder, command: [`qemu-${arch}`, '-L', `/usr/${triple}`, node, '--require', './shim.cjs'] };
}
