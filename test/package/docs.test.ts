// Runs every `js` block of the manual. A line `expression; // => value` asserts that value.
import { spawnSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { afterAll, expect, test } from 'vitest';

const cwd = mkdtempSync(join(tmpdir(), 'sevenbit-'));
afterAll(() => rmSync(cwd, { recursive: true }));
mkdirSync(join(cwd, 'node_modules'));
symlinkSync(resolve('.'), join(cwd, 'node_modules/sevenbit'), 'junction');

const pages = [
  'README.md',
  ...readdirSync('docs')
    .filter((name) => name.endsWith('.md'))
    .map((name) => `docs/${name}`),
];
const examples = pages.flatMap((page) =>
  [...readFileSync(page, 'utf8').matchAll(/^```js\r?\n(.*?)^```/gms)].map(([, code], i) => [page, i + 1, code]),
);

test.each(examples)('%s, example %i', (_page, _number, code) => {
  const asserted = code.replace(/^(.*); \/\/ => (.*)$/gm, 'assertEqual($1, $2);');
  writeFileSync(join(cwd, 'example.mjs'), `import { deepStrictEqual as assertEqual } from 'node:assert';\n${asserted}`);
  const { status, stderr } = spawnSync(process.execPath, ['example.mjs'], { cwd });
  expect([`${stderr}`, status]).toEqual(['', 0]);
});
