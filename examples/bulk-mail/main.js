// Decodes every message in a folder or an mbox.
// Prints a line of JSON for each; progress and faults go to standard error.
import { createReadStream, readdirSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { readMailbox } from 'sevenbit/mail';
import { createPool, runAll } from './pool.js';
import { Progress } from './progress.js';

const [path] = process.argv.slice(2);
const stats = path && statSync(path, { throwIfNoEntry: false });
if (!stats) {
  console.error('usage: node main.js FOLDER|MBOX');
  process.exit(2);
}

function filesIn(folder) {
  return readdirSync(folder, { recursive: true, withFileTypes: true })
    .filter((entry) => !entry.isDirectory())
    .map((entry) => ({ file: join(entry.parentPath, entry.name) }));
}

/** A fault ends the mailbox, and the messages before it are still decoded. */
async function* messagesIn(file) {
  let message = 0;
  try {
    for await (const bytes of readMailbox(createReadStream(file))) yield { file, message: ++message, bytes };
  } catch (error) {
    progress.fail(file, error.message);
  }
}

const files = stats.isDirectory() ? filesIn(path) : undefined;
const progress = new Progress(files?.length);
const pool = createPool(new URL('worker.js', import.meta.url));
await runAll(pool, files?.values() ?? messagesIn(path), (outcome) => {
  const { file, message, error } = outcome;
  if (error === undefined) progress.succeed(outcome);
  else progress.fail(message ? `${file}, message ${message}` : file, error);
});
await pool.destroy();

progress.finish('decoded');
