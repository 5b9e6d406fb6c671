import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { root } from './run.js';

/** package.json lists the entries once. The path of an entry's types names its source, under lib/. */
export const entries = Object.entries(JSON.parse(readFileSync(join(root, 'package.json'), 'utf8')).exports)
  .filter(([, entry]) => entry.types)
  .map(([path, entry]) => ({
    specifier: `sevenbit${path.slice(1)}`,
    name: path.slice(2) || 'index',
    source: entry.types.require.replace(/^\.\/dist\/types\/|\.d\.ts$/g, ''),
  }));
