#!/usr/bin/env node
// `import` would first scan all of the file for its exports.
const require = process.getBuiltinModule('node:module').createRequire(import.meta.url);

if (require('node:fs').existsSync(new URL('../dist/cjs/cli.js', import.meta.url))) {
  require('../dist/cjs/cli.js');
} else {
  console.error(
    'sevenbit: this copy came from git, and the script that builds it has not run. ' +
      'With Bun, run `bun pm trust sevenbit`. Otherwise install it again with scripts allowed, or from a tarball.',
  );
  process.exitCode = 1;
}
