import { existsSync, mkdirSync, mkdtempSync, readFileSync, renameSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { root, run } from './run.js';

const LOCK_FILE = 'test/external/platforms/package-lock.json';

/**
 * Fetches one package of that lock file into .cache/, and returns its folder. `npm ci` would fetch every runtime at once,
 * and would leave out those for other systems.
 */
export function download(key) {
  const { packages } = JSON.parse(readFileSync(join(root, LOCK_FILE), 'utf8'));
  const { name = key, version, integrity } = packages[`node_modules/${key}`];
  const cache = join(root, '.cache/packages');
  const folder = join(cache, version, name);
  if (existsSync(folder)) return folder;

  mkdirSync(join(folder, '..'), { recursive: true });
  const work = mkdtempSync(join(cache, 'download-'));
  try {
    const [packed] = JSON.parse(run('npm', ['pack', '--json', `${name}@${version}`], { cwd: work }));
    if (packed.integrity !== integrity)
      throw new Error(`${name}@${version} is not the package that ${LOCK_FILE} names`);
    run('tar', ['-xzf', packed.filename], { cwd: work });
    // Another test may have fetched it meanwhile.
    if (!existsSync(folder)) renameSync(join(work, 'package'), folder);
  } finally {
    rmSync(work, { recursive: true });
  }
  return folder;
}
