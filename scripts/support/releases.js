// The released commits, each built with its own locked tools, for the tests and the benchmark that hold main against them.
import { spawnSync } from 'node:child_process';
import { existsSync, mkdirSync, renameSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { root, run } from './run.js';

/** Oldest first. Add each commit that is released. */
export const RELEASES = ['7321803', '05cb435'];

/** False in a shallow clone, and outside git. */
export const hasReleases = () =>
  RELEASES.every((commit) => spawnSync('git', ['cat-file', '-e', `${commit}^{tree}`], { cwd: root }).status === 0);

/** Gives the folder of a built release, with its types and its addon. It is built once. */
export function buildRelease(commit) {
  const folder = join(root, '.cache/releases', commit);
  if (existsSync(folder)) return folder;
  // A build that is interrupted must not pass for a whole one.
  const cwd = `${folder}.partial`;
  rmSync(cwd, { recursive: true, force: true });
  mkdirSync(cwd, { recursive: true });
  run('tar', ['-x'], { cwd, input: run('git', ['archive', commit], { encoding: 'buffer' }) });
  run('npm', ['ci', '--ignore-scripts', '--no-audit', '--no-fund'], { cwd });
  run('npm', ['run', 'build'], { cwd });
  run('npm', ['run', 'build:native'], { cwd });
  renameSync(cwd, folder);
  return folder;
}
