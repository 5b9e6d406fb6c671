// The published declarations, under the real compiler and with `skipLibCheck` off.
import { cpSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { entries } from '../../../scripts/support/entries.js';
import { root, run } from '../../../scripts/support/run.js';
import { temporaryFolders } from '../platforms/support.ts';

/** Their classes extend Node's streams. */
const NEED_NODE = ['sevenbit/node', 'sevenbit/compat/libqp', 'sevenbit/compat/libbase64'];

const project = temporaryFolders()('project');
cpSync(join(import.meta.dirname, 'types'), project, { recursive: true });
for (const path of ['package.json', 'dist/types']) {
  cpSync(join(root, path), join(project, 'node_modules/sevenbit', path), { recursive: true });
}
writeFileSync(join(project, 'package.json'), '{ "type": "module" }');

const imports = entries
  .filter(({ specifier }) => !NEED_NODE.includes(specifier))
  .map(({ specifier }, i) => `import * as entry${i} from '${specifier}';\n`);
for (const name of ['entries.mts', 'entries.cts']) writeFileSync(join(project, name), imports.join(''));

const CURRENT = join(root, 'node_modules/typescript/bin/tsc');
const OLDER = join(import.meta.dirname, 'node_modules/typescript-5.6/bin/tsc');

function compile(tsc, ...args) {
  const options = ['--noEmit', '--strict', '--target', 'es2022', '--lib', 'es2022,dom', '--module', 'nodenext'];
  // Only the compiler's own declarations go unchecked.
  return run(process.execPath, [tsc, ...options, '--skipDefaultLibCheck', ...args], { cwd: project });
}

test('without @types/node, every entry that needs no stream compiles, and our bytes are a BlobPart', () => {
  expect(compile(CURRENT, 'without-node.ts', 'entries.mts', 'entries.cts')).toBe('');
});

test('so they are to TypeScript 5.6, whose Uint8Array takes no argument', () => {
  expect(compile(OLDER, 'without-node.ts')).toBe('');
});

test('with @types/node, results are Buffers', () => {
  const types = ['--typeRoots', join(root, 'node_modules/@types'), '--types', 'node'];
  expect(compile(CURRENT, ...types, 'with-node.ts')).toBe('');
});
