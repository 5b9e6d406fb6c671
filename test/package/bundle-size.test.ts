import { gzipSync } from 'node:zlib';
import { build } from 'esbuild';
import { expect, test } from 'vitest';

async function bundle(contents) {
  const stdin = { contents, resolveDir: import.meta.dirname };
  const options = { platform: 'browser', format: 'esm', bundle: true, minify: true, write: false };
  return (await build({ stdin, ...options })).outputFiles[0].text;
}

test.each([
  ['base64', 11_000],
  ['crc32', 5_000],
])('a bundle of %s alone is at most %i bytes, minified and gzipped', async (name, most) => {
  expect(gzipSync(await bundle(`export { ${name} } from 'sevenbit';`)).length).toBeLessThanOrEqual(most);
});

test('an unused import costs nothing', async () => {
  expect(await bundle("import { base64 } from 'sevenbit';")).toBe('');
});
