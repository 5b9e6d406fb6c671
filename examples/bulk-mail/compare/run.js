// Measures the example against the same job on mailparser and postal-mime. Usage: run.js [MESSAGES [ROUNDS]]
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { cpus, tmpdir } from 'node:os';
import { join } from 'node:path';
import { backend } from 'sevenbit';
import { createPool, runAll } from '../pool.js';
import { makeMessage } from './messages.js';

const [messages = 2000, rounds = 5] = process.argv.slice(2).map(Number);
if (![messages, rounds].every((count) => Number.isInteger(count) && count > 0)) {
  console.error('usage: node compare/run.js [MESSAGES [ROUNDS]]');
  process.exit(2);
}

const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1];
const { packages } = JSON.parse(readFileSync(new URL('../package-lock.json', import.meta.url)));
const versionOf = (name) => [name, packages[`node_modules/${name}`].version];

const folder = mkdtempSync(join(tmpdir(), 'bulk-mail-'));
const pool = createPool(new URL('worker.js', import.meta.url));
try {
  let bytes = 0;
  const tasks = Array.from({ length: messages }, (_, number) => {
    const [path, message] = [join(folder, `${number}.eml`), makeMessage(number)];
    writeFileSync(path, message);
    bytes += message.length;
    return { file: path };
  });

  async function messagesPerSecond(name) {
    const start = performance.now();
    const faults = [];
    const report = ({ file, error }) => error !== undefined && faults.push(`${file}: ${error}`);
    await runAll(pool, tasks.values(), report, { name });
    if (faults.length > 0) throw new Error(faults[0]);
    return (1000 * messages) / (performance.now() - start);
  }

  // The check also warms up every side.
  await messagesPerSecond('check');
  const rates = { sevenbit: [], mailparser: [], postalMime: [] };
  for (let round = 0; round < rounds; round++) {
    for (const name in rates) rates[name].push(await messagesPerSecond(name));
  }

  const [sevenbit, mailparser, postalMime] = Object.values(rates).map((values) => Math.round(median(values)));
  console.log(
    JSON.stringify({
      messagesPerSecond: { sevenbit, mailparser, postalMime },
      ratio: Number((sevenbit / Math.max(mailparser, postalMime)).toFixed(2)),
      messages,
      meanBytes: Math.round(bytes / messages),
      threads: pool.maxThreads,
      cpu: cpus()[0]?.model,
      node: process.version,
      backend: backend().name,
      versions: Object.fromEntries(['mailparser', 'postal-mime'].map(versionOf)),
    }),
  );
} finally {
  await pool.destroy();
  rmSync(folder, { recursive: true });
}
