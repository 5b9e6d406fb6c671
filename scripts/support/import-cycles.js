import { readdirSync, readFileSync } from 'node:fs';
import { join, posix } from 'node:path';

/** `from './a.js'`, `import './a.js'` and `import('./a.js')`, outside lines of comment. */
const IMPORT = /^(?!\s*(?:\/\/|\/?\*)).*\b(?:from |import[ (])'(\.[^']*)\.js'/gm;

/**
 * The rings of imports among the TypeScript files under `folder`, each as a list of files that ends where it starts. It
 * reads the source, because a bundler never sees an import of types.
 */
export function findImportCycles(folder) {
  const imports = new Map();
  for (const name of readdirSync(folder, { recursive: true }).sort()) {
    if (!name.endsWith('.ts')) continue;
    const file = name.replaceAll('\\', '/');
    const found = [...readFileSync(join(folder, name), 'utf8').matchAll(IMPORT)];
    imports.set(file, new Set(found.map(([, path]) => posix.join(file, '..', `${path}.ts`))));
  }

  const cycles = [];
  const finished = new Set();
  function visit(file, trail) {
    if (trail.includes(file)) cycles.push([...trail.slice(trail.indexOf(file)), file]);
    else if (!finished.has(file)) {
      for (const next of imports.get(file) ?? []) visit(next, [...trail, file]);
      finished.add(file);
    }
  }
  for (const file of imports.keys()) visit(file, []);
  return cycles;
}
