// Writes dist/types. The declarations count as CommonJS, which both kinds of module can import, so a type is the same
// to both. Only each entry's own file has a copy as an ES module.
import { readFileSync, rmSync, writeFileSync } from 'node:fs';
import { entries } from './support/entries.js';
import { root, run } from './support/run.js';

process.chdir(root);

rmSync('dist/types', { recursive: true, force: true });
run(process.execPath, ['node_modules/typescript/bin/tsc']);
writeFileSync('dist/types/package.json', '{ "type": "commonjs" }\n');

for (const { source } of entries) {
  const text = readFileSync(`dist/types/${source}.d.ts`, 'utf8');
  writeFileSync(`dist/types/${source}.d.mts`, text);
  // As in the code, an entry that has only a default export gives that to `require`.
  if (!/^export (?!default )/m.test(text)) {
    writeFileSync(`dist/types/${source}.d.ts`, text.replace(/^export default /m, 'export = '));
  }
}
