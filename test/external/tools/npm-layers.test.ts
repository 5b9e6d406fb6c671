// The layers that stand in for npm packages, under an alias in a bundle.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { runInNewContext } from 'node:vm';
import { build } from 'esbuild';
import { describe, expect, test } from 'vitest';
import webpack from 'webpack';
import { installedProject, runIn, writeFiles } from './support.ts';

const NAMES = { qp: 'libqp', base64: 'libbase64', crc: 'crc-32', bufferCrc: 'buffer-crc32' };
const alias = Object.fromEntries(Object.values(NAMES).map((name) => [name, `sevenbit/compat/${name}`]));

const USE = `
  const through = (stream, text) => new Promise((resolve) => {
    let all = '';
    stream.on('data', (chunk) => { all += chunk.toString(); }).on('end', () => resolve(all)).end(text);
  });
  Promise.all([
    qp.wrap(qp.encode('café')), qp.decode('caf=C3=A9').toString(),
    through(new qp.Encoder(), 'café'), through(new qp.Decoder(), 'caf=C3=A9'),
    base64.wrap(base64.encode('café'), 4), base64.decode('Y2Fmw6k=').toString(),
    through(new base64.Encoder(), 'café'), through(new base64.Decoder(), 'Y2Fmw6k='),
    crc.str('cat'), crc.bstr('cat'), bufferCrc('cat').toString('hex'), bufferCrc.unsigned('t', bufferCrc('ca')),
  ]).then((results) => console.log(JSON.stringify(results)));`;

const RESULTS = [
  ...['caf=C3=A9', 'café', 'caf=C3=A9', 'café'],
  ...['Y2Fm\r\nw6k=', 'café', 'Y2Fmw6k=', 'café'],
  ...[-1637989464, -1637989464, '9e5e43a8', 2656977832],
];

const program = (line) => Object.entries(NAMES).map(line).join('\n') + USE;
const PROGRAMS = {
  'import.mjs': program(([variable, name]) => `import ${variable} from '${name}';`),
  'require.cjs': program(([variable, name]) => `const ${variable} = require('${name}');`),
  'default.cjs': program(([variable, name]) => `const ${variable} = require('${name}').default;`),
};
const project = writeFiles(installedProject('layers'), PROGRAMS);

const runOnNode = (file) => JSON.parse(runIn(project, ['node', file]));

/** With a few of a browser's globals, and none of Node's. */
function runAsBrowser(file) {
  const globals = { TextEncoder, TextDecoder, AbortController, AbortSignal, setTimeout, clearTimeout, queueMicrotask };
  return new Promise((log) => {
    runInNewContext(`self = globalThis; ${readFileSync(join(project, file), 'utf8')}`, {
      ...globals,
      console: { log },
    });
  }).then(JSON.parse);
}

describe.each(Object.keys(PROGRAMS))('%s', (name) => {
  test.each([
    [{ platform: 'node' }, runOnNode],
    [{ platform: 'node', conditions: ['production'] }, runOnNode],
    [{ platform: 'browser' }, runAsBrowser],
    [{ platform: 'browser', conditions: ['module', 'production'] }, runAsBrowser],
  ])('runs from esbuild with %j', async (options, start) => {
    await build({ absWorkingDir: project, entryPoints: [name], outfile: 'app.cjs', bundle: true, alias, ...options });
    expect(await start('app.cjs')).toEqual(RESULTS);
  });

  test.each([
    ['node', runOnNode],
    ['web', runAsBrowser],
  ])('runs from webpack for %s', async (target, start) => {
    const output = { path: project, filename: 'app.cjs' };
    const options = { context: project, mode: 'none', entry: `./${name}`, target, output, resolve: { alias } };
    const { errors, warnings } = (await promisify(webpack)(options)).toJson({
      all: false,
      errors: true,
      warnings: true,
    });
    expect([...errors, ...warnings]).toEqual([]);
    expect(await start('app.cjs')).toEqual(RESULTS);
  });
});

test('a browser bundle that uses no stream holds none', async () => {
  const stdin = { contents: "export { decode, encode, wrap } from 'libqp';", resolveDir: project };
  const { outputFiles } = await build({
    absWorkingDir: project,
    stdin,
    bundle: true,
    format: 'esm',
    alias,
    write: false,
  });
  expect(outputFiles[0].text).not.toContain('_readableState');
});
