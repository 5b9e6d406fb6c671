// Usage: npm run bench [-- PATTERN] [--size '32 B'] [--backend avx2] [--node PATH]
// Prints one table. publish.js runs everything, and writes docs/performance.md.
import { execSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { parseArgs } from 'node:util';
import { figure, rated, tableHead, tableRow } from './format.js';
import { measure, SIZES } from './measure.js';

if (!existsSync(new URL('node_modules', import.meta.url)))
  execSync('npm ci --no-bin-links', { cwd: import.meta.dirname });
const { fallbackRows, rows } = await import('./rows.js');

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: { size: { type: 'string', default: '64 KiB' }, backend: { type: 'string' }, node: { type: 'string' } },
});
const size = SIZES[values.size];
if (size === undefined) throw new Error(`--size must be one of: ${Object.keys(SIZES).join(', ')}`);
const backend = values.backend ?? process.env.SEVENBIT_BACKEND;
const pattern = new RegExp(positionals[0] ?? '', 'i');

console.log(
  tableHead([`Work at ${values.size}`, 'GB/s', 'Fastest peer', 'Its GB/s', 'Ratio', 'Floor', 'Goal', 'In C']),
);
for (const row of backend === 'ts' ? fallbackRows : rows) {
  if (!pattern.test(row.name) || (size === 32 && !row.small)) continue;
  const { floor, goal } = size === 32 ? { floor: 0.8, goal: 1.2 } : size === 65536 ? row : {};
  const { ours, peer = '-', peerSpeed, ratio, inC } = measure(row, size, { node: values.node, backend });
  console.log(
    tableRow([
      row.name,
      figure(ours),
      peer,
      figure(peerSpeed),
      rated(ratio, floor),
      floor ?? '-',
      goal ?? '-',
      figure(inC),
    ]),
  );
}
