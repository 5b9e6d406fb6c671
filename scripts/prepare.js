// Builds everything, after `npm ci` in a checkout and for an install from a git URL. It runs as `postprepare`: for a
// `prepare` script, npm warns whoever installs the tarball, and builds again for each `npx sevenbit` in a checkout.
import { spawnSync } from 'node:child_process';
import { root } from './support/run.js';

const succeeds = (...args) => spawnSync(process.execPath, args, { cwd: root, stdio: 'inherit' }).status === 0;

if (!succeeds('scripts/bundle.js') || !succeeds('scripts/build-types.js')) process.exit(1);
// The package works without the addon, so a missing compiler is reported and fails nothing.
succeeds('bin/sevenbit.js', 'build');
