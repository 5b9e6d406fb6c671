// Usage: npm run bench [-- REPORT [ARGUMENT...]] [--backend NAME] [--node PATH]
// Prints one report. publish.js writes the figures of docs/performance.md.
import { parseArgs } from 'node:util';
import { REPORTS, runReport } from './reports.js';

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: { backend: { type: 'string' }, node: { type: 'string' } },
});
const [name = 'kernels', ...args] = positionals;

if (name in REPORTS) {
  runReport(name, args, { ...values, stdio: 'inherit' });
} else {
  console.error('The reports are:');
  for (const [known, { about }] of Object.entries(REPORTS)) console.error(`  ${known.padEnd(12)} ${about}`);
  process.exitCode = 2;
}
