// Builds everything, for a checkout and for an install from a git URL.
import { spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { root } from './support/run.js';

process.chdir(root);

const succeeds = (...args) => spawnSync(process.execPath, args, { stdio: 'inherit' }).status === 0;

// `npx sevenbit` in a checkout prepares it anew for each command.
if (process.env.npm_command === 'exec' && existsSync('dist/types/package.json')) process.exit();

if (!succeeds('scripts/bundle.js') || !succeeds('scripts/build-types.js')) process.exit(1);
// The package works without the addon, so a missing compiler is reported and fails nothing.
succeeds('bin/sevenbit.js', 'build');
