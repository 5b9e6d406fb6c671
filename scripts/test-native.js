// Sweeps the kernels and the addon under the sanitizers and between guard pages, and NEON's between guard pages under qemu.
// Usage: npm run test:native [-- N], to take every Nth alignment at each length.
import { execFileSync, spawnSync } from 'node:child_process';
import { build, runCalls, SANITIZERS } from '../test/native/build.js';

const stride = Number(process.argv[2] ?? 1);
execFileSync(build('sweep', 'clang++', SANITIZERS, 'sweep.cc'), [String(stride)], { stdio: 'inherit' });
runCalls('sweep', String(stride));

if (spawnSync('aarch64-linux-gnu-g++', ['--version']).status === 0) {
  const program = build('sweep-arm64', 'aarch64-linux-gnu-g++', ['-static'], 'sweep.cc');
  execFileSync('qemu-aarch64', ['-cpu', 'max', program, String(stride)], { stdio: 'inherit' });
} else {
  console.log('NEON skipped: aarch64-linux-gnu-g++ is not installed');
}
