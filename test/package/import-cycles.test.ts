import { spawnSync } from 'node:child_process';
import { cpSync, mkdirSync, mkdtempSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join, resolve } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { findImportCycles } from '../../scripts/support/import-cycles.js';

function checkoutWith(files) {
  const folder = mkdtempSync(join(tmpdir(), 'sevenbit-'));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  for (const [name, text] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, 'lib', name)), { recursive: true });
    writeFileSync(join(folder, 'lib', name), text);
  }
  return folder;
}

const cyclesIn = (files) => findImportCycles(join(checkoutWith(files), 'lib'));

test.each([
  "import { a } from '../a.js';",
  "import type { A } from '../a.js';",
  "import {\n  type A,\n} from '../a.js';",
  "export * from '../a.js';",
  "import '../a.js';",
  "export type B = import('../a.js').A;",
])('%j closes a cycle', (line) => {
  expect(cyclesIn({ 'a.ts': "import './in/b.js';", 'in/b.ts': line })).toEqual([['a.ts', 'in/b.ts', 'a.ts']]);
});

test('two ways to one file are no cycle, and a comment is no import', () => {
  const files = {
    'a.ts': "import './b.js';\nimport './c.js';",
    'b.ts': "import './c.js';",
    'c.ts': "// import './a.js';",
  };
  expect(cyclesIn(files)).toEqual([]);
});

test('the build refuses a cycle, and names its files', () => {
  const cwd = checkoutWith({ 'a.ts': "import './b.js';", 'b.ts': "import type { A } from './a.js';" });
  for (const name of ['scripts', 'package.json']) cpSync(name, join(cwd, name), { recursive: true });
  symlinkSync(resolve('node_modules'), join(cwd, 'node_modules'), 'junction');
  const { status, stderr } = spawnSync(process.execPath, ['scripts/bundle.js'], { cwd, encoding: 'utf8' });
  expect([status, stderr]).toEqual([1, 'An import cycle in lib/: a.ts -> b.ts -> a.ts\n']);
});
