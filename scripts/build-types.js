// Writes dist/types. The declarations count as CommonJS, which both kinds of module can import, so a type is the same
// to both. Only each entry's own file has a copy as an ES module.
import { readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { posix } from 'node:path';
import ts from 'typescript';
import { entries } from './support/entries.js';
import { root, run } from './support/run.js';

process.chdir(root);

/** Only Node's types declare `Buffer`, and a program need not have them. */
function withoutBuffer(text, file) {
  const bytes = posix.relative(posix.dirname(file), 'base/bytes.js');
  const source = ts.createSourceFile(file, text, ts.ScriptTarget.Latest);
  const pieces = [];
  let end = 0;
  function visit(node) {
    if (ts.isTypeReferenceNode(node) && node.getText(source) === 'Buffer') {
      pieces.push(text.slice(end, node.getStart(source)), `import('./${bytes}').BufferIfKnown`);
      end = node.end;
    }
    ts.forEachChild(node, visit);
  }
  visit(source);
  return pieces.join('') + text.slice(end);
}

rmSync('dist/types', { recursive: true, force: true });
run(process.execPath, ['node_modules/typescript/bin/tsc']);
for (const name of readdirSync('dist/types', { recursive: true }).filter((name) => name.endsWith('.d.ts'))) {
  const path = `dist/types/${name}`;
  writeFileSync(path, withoutBuffer(readFileSync(path, 'utf8'), name.replaceAll('\\', '/')));
}
writeFileSync('dist/types/package.json', '{ "type": "commonjs" }\n');

for (const { source } of entries) {
  const text = readFileSync(`dist/types/${source}.d.ts`, 'utf8');
  writeFileSync(`dist/types/${source}.d.mts`, text);
  // As in the code, an entry that has only a default export gives that to `require`.
  if (!/^export (?!default )/m.test(text)) {
    writeFileSync(`dist/types/${source}.d.ts`, text.replace(/^export default /m, 'export = '));
  }
}
