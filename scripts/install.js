// Makes sure of an addon where it can: a prebuild if one loads, else a build from source. It never fails the install,
// because the package works without the addon.
import { spawnSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';

const cwd = fileURLToPath(new URL('..', import.meta.url));

// In a process of its own, so that a binary for another system can do no harm.
const loads = spawnSync(process.execPath, ['-e', "require('node-gyp-build')('.')"], { cwd }).status === 0;

if (!loads && spawnSync('node-gyp rebuild --jobs max', { cwd, shell: true, stdio: 'inherit' }).status !== 0) {
  console.warn('sevenbit: the addon could not be built, so the slower TypeScript back end will run.');
}
