// The warning of a TypeScript back end that nobody chose.
import { execFile } from 'node:child_process';
import { cpSync, mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { afterAll, expect, test } from 'vitest';

const withoutAddon = mkdtempSync(join(tmpdir(), 'sevenbit-'));
afterAll(() => rmSync(withoutAddon, { recursive: true }));
for (const name of ['dist/cjs', 'package.json']) cpSync(name, join(withoutAddon, name), { recursive: true });

/** Runs `step`, which converts one megabyte, 70 times. Gives the warnings, each with the count of steps before it. */
async function warningsOf(step, { cwd = withoutAddon, forced = '' } = {}) {
  const script = `const { base64, crc32, crc64nvme, qp } = require('sevenbit');
    const bytes = Buffer.alloc(1e6, 'a');
    const text = String(bytes);
    const decoder = base64.createDecoder();
    const warnings = [];
    let steps = 0;
    process.on('warning', ({ code, message, detail }) => warnings.push({ steps, code, message, detail }));
    (async () => {
      for (; steps < 70; steps++) await new Promise(setImmediate, ${step});
      console.log(JSON.stringify(warnings));
    })();`;
  const env = { ...process.env, SEVENBIT_BACKEND: forced };
  return JSON.parse((await promisify(execFile)(process.execPath, ['-e', script], { cwd, env })).stdout);
}

test.concurrent.each([
  'base64.encode(bytes)',
  'base64.decode(text)',
  'decoder.update(bytes)',
  'qp.encode(bytes)',
  'crc32(text)',
  'crc64nvme(bytes)',
])('%s warns once, after 64 MB', async (step) => {
  expect(await warningsOf(step)).toEqual([
    {
      steps: 64,
      code: 'SEVENBIT_NO_ADDON',
      message: expect.stringContaining('No native build was found'),
      detail: expect.stringContaining('`npx sevenbit build`'),
    },
  ]);
});

test.concurrent('the addon and a chosen TypeScript back end are silent', async () => {
  const step = 'crc32(base64.decode(text))';
  expect(await warningsOf(step, { cwd: '.' })).toEqual([]);
  expect(await warningsOf(step, { forced: 'ts' })).toEqual([]);
});
