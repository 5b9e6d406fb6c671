import { spawnSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';

/** The folder of package.json. */
export const root = fileURLToPath(new URL('../..', import.meta.url));

/** Runs a program to its end and returns its standard output. If it fails, the error holds all that it printed. */
export function run(program, args, options) {
  const result = spawnSync(program, args, { cwd: root, encoding: 'utf8', maxBuffer: 2 ** 28, ...options });
  if (result.status === 0) return result.stdout;
  const why = result.error?.message ?? `it ended with ${result.signal ?? `status ${result.status}`}`;
  throw new Error(`${[program, ...args].join(' ')}: ${why}\n${result.stdout ?? ''}${result.stderr ?? ''}`);
}
