// Decodes every message in a folder. Prints a line of JSON for each; progress and faults go to standard error.
import { readdirSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { createPool, runAll } from './pool.js';

const [folder] = process.argv.slice(2);
if (!folder || !statSync(folder, { throwIfNoEntry: false })?.isDirectory()) {
  console.error('usage: node main.js FOLDER');
  process.exit(2);
}

const paths = readdirSync(folder, { recursive: true, withFileTypes: true })
  .filter((entry) => !entry.isDirectory())
  .map((entry) => join(entry.parentPath, entry.name));

/** Subjects and file names come from strangers, so no control character may reach the terminal. */
const printable = (text) => text.replace(/\p{Cc}/gu, (c) => `\\u${c.charCodeAt(0).toString(16).padStart(4, '0')}`);

const { isTTY } = process.stderr;
const progressStep = Math.ceil(paths.length / (isTTY ? 100 : 10));
let done = 0;
let failed = 0;

function clearProgress() {
  if (isTTY) process.stderr.write('\r\x1b[K');
}

function report(outcome) {
  if (outcome.error === undefined) {
    if (process.stdout.isTTY) clearProgress();
    console.log(printable(JSON.stringify(outcome)));
  } else {
    failed++;
    clearProgress();
    console.error(printable(`${outcome.file}: ${outcome.error}`));
  }
  if (++done % progressStep !== 0) return;
  clearProgress();
  process.stderr.write(`${done}/${paths.length}${isTTY ? '' : '\n'}`);
}

const pool = createPool(new URL('worker.js', import.meta.url));
await runAll(pool, paths, report);
await pool.destroy();

clearProgress();
console.error(`${done - failed} decoded, ${failed} failed`);
process.exitCode = failed > 0 ? 1 : 0;
