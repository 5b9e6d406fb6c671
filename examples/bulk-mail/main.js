// Decodes every message in a folder. Prints a line of JSON for each; progress and faults go to standard error.
import { readdirSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { createPool, runAll } from './pool.js';
import { Progress } from './progress.js';

const [folder] = process.argv.slice(2);
if (!folder || !statSync(folder, { throwIfNoEntry: false })?.isDirectory()) {
  console.error('usage: node main.js FOLDER');
  process.exit(2);
}

const paths = readdirSync(folder, { recursive: true, withFileTypes: true })
  .filter((entry) => !entry.isDirectory())
  .map((entry) => join(entry.parentPath, entry.name));

const progress = new Progress(paths.length);
const pool = createPool(new URL('worker.js', import.meta.url));
await runAll(pool, paths, (outcome) => {
  if (outcome.error === undefined) progress.succeed(outcome);
  else progress.fail(outcome.file, outcome.error);
});
await pool.destroy();

progress.finish('decoded');
