// Prints how long the import of the main entry takes: the median of fresh processes.
import { execFileSync } from 'node:child_process';
import { figure } from './format.js';
import { median } from './timing.js';

const script =
  "const start = performance.now(); await import('../dist/index.js'); console.log(performance.now() - start);";
const run = () =>
  Number(execFileSync(process.execPath, ['--input-type=module', '-e', script], { cwd: import.meta.dirname }));

console.log(`Importing \`sevenbit\` takes ${figure(median(Array.from({ length: 21 }, run)))} ms; the limit is 15.`);
