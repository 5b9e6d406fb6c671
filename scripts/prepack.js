// Builds what a tarball holds. pnpm, by `npm run`, and Yarn 4 also come here for an install from a git URL. All is built
// by then, and a release's binary would only fail them: it needs a compiler, and one with old libraries.
import { run } from './support/run.js';

const isForGitInstall = /^run/.test(process.env.npm_command) || 'BERRY_BIN_FOLDER' in process.env;

for (const script of isForGitInstall ? [] : ['bundle', 'build-types', 'prebuild']) {
  // `npm pack --json` owns stdout.
  run(process.execPath, [`scripts/${script}.js`], { stdio: ['ignore', 2, 2] });
}
