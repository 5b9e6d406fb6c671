import { createRequire } from 'node:module';
import { join } from 'node:path';
import { buildRelease, hasReleases, RELEASES } from '../../../scripts/support/releases.js';
import { root } from '../../../scripts/support/run.js';

export const isSkipped = !hasReleases();
if (isSkipped) console.warn('Skipped: this clone lacks the released commits. `git fetch --unshallow` brings them.');

function versionAt(folder) {
  const load = createRequire(join(folder, 'package.json'));
  return { folder, load, ...load('sevenbit'), mail: load('sevenbit/mail') };
}

export const main = versionAt(root);

/** By commit, oldest first. */
export const releases = new Map(isSkipped ? [] : RELEASES.map((commit) => [commit, versionAt(buildRelease(commit))]));
