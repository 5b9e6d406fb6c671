import { execFileSync } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { build } from 'esbuild';
import { expect, onTestFinished, test } from 'vitest';

const bundle = (contents, options) =>
  build({
    stdin: { contents, resolveDir: import.meta.dirname },
    bundle: true,
    platform: 'node',
    logLevel: 'error',
    ...options,
  });

test.each([
  ['esm', 'app.mjs'],
  ['cjs', 'app.cjs'],
])('a bundle of sevenbit/mail as %s runs from an empty folder', async (format, file) => {
  const cwd = mkdtempSync(join(tmpdir(), 'sevenbit-'));
  onTestFinished(() => rmSync(cwd, { recursive: true }));
  const program = `
    import { decodeBody, decodeHeader, encodeHeader } from 'sevenbit/mail';
    console.log(decodeHeader(encodeHeader('猫', { charset: 'iso-2022-jp' })), String(decodeBody('w6k=', 'base64')));`;
  await bundle(program, { format, outfile: join(cwd, file) });
  expect(execFileSync(process.execPath, [file], { cwd, env: {}, encoding: 'utf8' })).toBe('猫 é\n');
});

test('only sevenbit/mail reaches the charset tables', async () => {
  async function reachesTables(entry) {
    const { metafile } = await bundle(`export * from '${entry}';`, { format: 'esm', write: false, metafile: true });
    return Object.keys(metafile.inputs).some((path) => path.includes('carried/charsets'));
  }
  const entries = ['sevenbit', 'sevenbit/node', 'sevenbit/mail'];
  expect(await Promise.all(entries.map(reachesTables))).toEqual([false, false, true]);
});
