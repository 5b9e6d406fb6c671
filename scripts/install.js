// Makes sure of an addon where it can: a prebuild if one loads, else a build from source. It never fails the install,
// because the package works without the addon.
import { spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { fileURLToPath } from 'node:url';

process.chdir(fileURLToPath(new URL('..', import.meta.url)));

// In a process of its own, so that a binary for another system can do no harm.
function addonLoads() {
  const probe = "import('sevenbit').then(({ backend }) => process.exit(backend().native ? 0 : 1))";
  return spawnSync(process.execPath, ['-e', probe], { env: { ...process.env, SEVENBIT_BACKEND: '' } }).status === 0;
}

// A checkout always builds, since its sources may be newer than any binary in it. Only what has changed is compiled.
const isCheckout = existsSync('lib/index.ts');

if (isCheckout || !addonLoads()) {
  const command = `node-gyp ${isCheckout ? 'configure build' : 'rebuild'} --jobs max --loglevel error`;
  const build = spawnSync(command, { shell: true, stdio: ['ignore', 'ignore', 'pipe'], maxBuffer: 2 ** 28 });
  if (build.status !== 0) {
    console.warn(`${build.stderr ?? build.error}`);
    console.warn('sevenbit: the addon could not be built, so the slower TypeScript back end will run.');
  }
}
