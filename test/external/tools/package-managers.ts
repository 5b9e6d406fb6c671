// The package managers, each with a home of its own.
import { delimiter, join } from 'node:path';
import { download } from '../../../scripts/support/download.js';
import { run } from '../../../scripts/support/run.js';
import { userEnv } from '../platforms/support.ts';
import { newFolder, tool } from './support.ts';

const registry = run('npm', ['config', 'get', 'registry']).trim();
const home = newFolder('home');
export const env = {
  // pnpm 11 needs Node 22.
  PATH: `${join(download('node22'), 'bin')}${delimiter}${userEnv.PATH}`,
  XDG_CACHE_HOME: home,
  XDG_DATA_HOME: home,
  XDG_STATE_HOME: home,
  BUN_INSTALL_CACHE_DIR: join(home, 'bun'),
  YARN_NPM_REGISTRY_SERVER: registry,
  // In CI, Yarn would refuse to write the first lock file.
  YARN_ENABLE_IMMUTABLE_INSTALLS: '0',
};

export const berry = ['node', tool('yarn-berry/bin/yarn.js')];
export const bun = [join(download('bun'), 'bin/bun')];
export const pnpm = ['node', tool('pnpm/bin/pnpm.mjs')];
export const yarn = ['node', tool('yarn/bin/yarn.js')];

/** Yarn 1 reads these from a file. */
export const yarnrc = { '.yarnrc': `registry "${registry}"\ndisable-self-update-check true\n` };
