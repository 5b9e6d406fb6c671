// Prints each row beside its fastest peer. The arguments are a pattern for the rows' names, and a size.
import { figure, tableHead, tableRow } from './format.js';
import { measure, SIZES } from './measure.js';
import { rows } from './rows.js';

const [pattern = '', size = '64 KiB'] = process.argv.slice(2);
if (!(size in SIZES)) throw new Error(`the size must be one of: ${Object.keys(SIZES).join(', ')}`);

console.log(tableHead([`Work at ${size}`, 'GB/s', 'Fastest peer', 'Its GB/s', 'Ratio', 'GB/s in C']));
for (const row of rows.filter(({ name }) => new RegExp(pattern, 'i').test(name))) {
  const { ours, peer = '-', peerSpeed, ratio, inC } = measure(row, SIZES[size]);
  console.log(tableRow([row.name, figure(ours), peer, figure(peerSpeed), figure(ratio), figure(inC)]));
}
