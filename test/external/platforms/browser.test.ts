import { once } from 'node:events';
import { readFile } from 'node:fs/promises';
import { createServer } from 'node:http';
import { join } from 'node:path';
import { build } from 'esbuild';
import { type Browser, chromium } from 'playwright-core';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { root, run } from '../../../scripts/support/run.js';
import { expectMailWorkout, expectWorkout, fallbackBecause } from './support.ts';

const PROGRAMS = '/test/external/platforms/programs';
const MAIN = join(root, 'dist/index.js');
const IN_BROWSER = fallbackBecause(/no native addons/);

// The page may load only dist/ and the test programs, so an import of anything from Node would fail.
const server = createServer(async (request, response) => {
  const { pathname } = new URL(request.url, 'http://127.0.0.1');
  const isScript = pathname.startsWith('/dist/') || pathname.startsWith(`${PROGRAMS}/`);
  const script = isScript && (await readFile(join(root, pathname)).catch(() => undefined));
  response.writeHead(script || pathname === '/' ? 200 : 404, {
    'content-type': script ? 'text/javascript' : 'text/html',
  });
  response.end(script || '<script type="importmap">{ "imports": { "sevenbit": "/dist/index.js" } }</script>');
});

let browser: Browser;

beforeAll(async () => {
  await once(server.listen(0, '127.0.0.1'), 'listening');
  browser = await chromium.launch({
    executablePath: process.env.SEVENBIT_TEST_CHROMIUM ?? run('which', ['chromium']).trim(),
    args: ['--disable-gpu', '--disable-quic', '--disable-background-networking', '--disable-component-update'],
  });
});

afterAll(async () => {
  await browser?.close();
  server.close();
});

async function reportOf(script) {
  const page = await browser.newPage();
  await page.goto(`http://127.0.0.1:${server.address().port}/`);
  expect(await page.evaluate('[typeof process, typeof Buffer, typeof require]')).toEqual(Array(3).fill('undefined'));
  const failure = page.waitForEvent('pageerror').then((error) => Promise.reject(error));
  const printed = Promise.race([page.waitForEvent('console', (message) => message.type() === 'log'), failure]);
  await page.addScriptTag(script);
  return JSON.parse((await printed).text());
}

test('Chromium runs the modules as they are published', async () => {
  expectWorkout(await reportOf({ type: 'module', url: `${PROGRAMS}/main.js` }), IN_BROWSER);
});

async function bundle(entry) {
  const { outputFiles, warnings } = await build({
    ...entry,
    alias: { sevenbit: MAIN, 'sevenbit/mail': join(root, 'dist/mail.js') },
    platform: 'browser',
    bundle: true,
    minify: true,
    write: false,
  });
  expect(warnings).toEqual([]);
  return outputFiles[0].text;
}

/** A script that runs `code` in a worker, and prints what that prints. */
function inWorker(code) {
  const source = JSON.stringify(`console.log = (text) => postMessage(text);${code}`);
  return `const worker = new Worker(URL.createObjectURL(new Blob([${source}])));
    worker.onmessage = ({ data }) => console.log(data);`;
}

describe.each([
  ['a page', (code) => code],
  ['a worker', inWorker],
])('in %s, Chromium runs a minified bundle', (_, wrap) => {
  const start = async (program) =>
    reportOf({ content: wrap(await bundle({ entryPoints: [join(root, PROGRAMS, program)] })) });

  test('of sevenbit', async () => expectWorkout(await start('main.js'), IN_BROWSER));

  test('of sevenbit/mail', async () => expectMailWorkout(await start('mail.js')));
});

const readme = await readFile(join(root, 'README.md'), 'utf8');
const examples = [...readme.matchAll(/^```js\r?\n(.*?)^```/gms)].map(([, code], i) => [i + 1, code]);
const RESULT = /^(.*); \/\/ => (.*)$/gm;

test.each(examples)("Chromium gives the results of the README's example %i", async (_, code) => {
  const contents = `const results = { actual: [], stated: [] };
    ${code.replace(RESULT, 'results.actual.push($1); results.stated.push($2);')}
    console.log(JSON.stringify(results, (_, value) => (typeof value === 'bigint' ? { bigint: String(value) } : value)));`;
  const content = await bundle({ stdin: { contents, resolveDir: root }, format: 'esm' });
  const { actual, stated } = await reportOf({ type: 'module', content });
  expect(actual).toEqual(stated);
  // A result in a `catch` counts only if it is reached.
  expect(actual).toHaveLength(code.match(RESULT)?.length ?? 0);
});

test('in Chromium, decodeToString reads bad bytes as it does in Node', async () => {
  const contents = `import { hex } from 'sevenbit';
    const texts = [hex.decodeToString('efbbbfe282ac'), hex.decodeToString('41e28241eda080', { mode: 'lenient' })];
    try {
      hex.decodeToString('efbfbdc3a9e282');
    } catch ({ code, offset }) {
      console.log(JSON.stringify([...texts, code, offset]));
    }`;
  const report = await reportOf({ content: await bundle({ stdin: { contents, resolveDir: root } }) });
  expect(report).toEqual(['\ufeff€', 'A\ufffdA\ufffd\ufffd\ufffd', 'ERR_FORMAT', 5]);
});
