// Prints how long the import of the main entry takes: the median of fresh processes.
import { execFileSync } from 'node:child_process';

if (process.argv[2] === '--once') {
  const start = performance.now();
  const { backend } = await import('../dist/cjs/index.mjs');
  const imported = performance.now();
  backend();
  console.log(JSON.stringify([imported - start, performance.now() - imported]));
} else {
  const [{ figure }, { median }] = await Promise.all([import('./format.js'), import('./timing.js')]);
  const runs = Array.from({ length: 21 }, () =>
    JSON.parse(execFileSync(process.execPath, [import.meta.filename, '--once'])),
  );
  const [importing, loading] = [0, 1].map((i) => figure(median(runs.map((run) => run[i]))));
  console.log(`Importing \`sevenbit\` takes ${importing} ms. The first call loads the addon, in ${loading} ms more.`);
}
