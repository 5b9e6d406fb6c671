// Each bundle is moved, and its project removed, before it runs.
import { cpSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { nodeResolve } from '@rollup/plugin-node-resolve';
import { nodeFileTrace } from '@vercel/nft';
import { build } from 'esbuild';
import { rollup } from 'rollup';
import { describe, expect, test } from 'vitest';
import webpack from 'webpack';
import { download } from '../../../scripts/support/download.js';
import {
  ENTRY_RESULTS,
  expectMailWorkout,
  expectWorkout,
  fallbackBecause,
  NATIVE,
  runForJson,
} from '../platforms/support.ts';
import { blocksOf, deploy, installedProject, newFolder, runIn, tool, writeFiles } from './support.ts';

const template = installedProject('template');
writeFiles(template, {
  'main.cjs': `const sevenbit = require('sevenbit');
    import('./workout.js').then(({ workout }) => workout(sevenbit)).then((report) => console.log(JSON.stringify(report)));`,
});

function newProject(name) {
  const project = newFolder(name);
  cpSync(template, project, { recursive: true, verbatimSymlinks: true });
  return project;
}

const start = (folder, file) => runForJson(folder, ['node', file]);

describe.each(['main.js', 'main.cjs'])('from %s', (program) => {
  test('@vercel/nft traces the addon', async () => {
    const { fileList, warnings } = await nodeFileTrace([join(template, program)], { base: template });
    expect([...warnings]).toEqual([]);
    const folder = newFolder(`nft ${program}`);
    for (const path of fileList) cpSync(join(template, path), join(folder, path));
    expectWorkout(start(folder, program), NATIVE);
  });

  test('ncc takes the addon along', () => {
    const project = newProject(`ncc ${program}`);
    runIn(project, ['node', tool('@vercel/ncc/dist/ncc/cli.js'), 'build', program, '--no-cache']);
    expectWorkout(start(deploy(project, 'dist'), program.replace('main', 'index')), NATIVE);
  });
});

describe('webpack', () => {
  async function bundle(context, options) {
    const stats = await promisify(webpack)({ context, mode: 'production', entry: './main.js', ...options });
    const { errors, warnings } = stats.toJson({ all: false, errors: true, warnings: true });
    expect([...errors, ...warnings]).toEqual([]);
  }

  test.each([
    ['main.cjs', {}],
    ['main.mjs', { experiments: { outputModule: true } }],
  ])('writes no path into %s, which finds the node_modules that moved with it', async (filename, options) => {
    const project = newProject(`webpack ${filename}`);
    await bundle(project, { target: 'node', output: { path: join(project, 'dist'), filename }, ...options });
    expect(decodeURI(readFileSync(join(project, 'dist', filename), 'utf8').replace(/%(?!20)/g, ''))).not.toContain(
      project,
    );
    expectWorkout(start(deploy(project), `dist/${filename}`), NATIVE);
  });

  test('builds for the web with no shim', () => bundle(template, { output: { path: newFolder('webpack web') } }));
});

describe.each([
  ['esm', 'app.mjs'],
  ['cjs', 'app.cjs'],
])("esbuild's %s bundle", (format, file) => {
  async function bundle(name, program, options = {}) {
    const project = newProject(`${name} ${format}`);
    const common = { absWorkingDir: project, platform: 'node', bundle: true, format, outfile: `dist/${file}` };
    const { warnings } = await build({ ...common, entryPoints: [program], ...options });
    expect(warnings).toEqual([]);
    return project;
  }

  test('runs the fallback when it is alone, and gives the remedy', async () => {
    const folder = deploy(await bundle('alone', 'main.js'), 'dist');
    expectWorkout(start(folder, file), fallbackBecause(/copy sevenbit's prebuilds folder beside/));
  });

  test("runs native by the manual's recipe", async () => {
    const project = await bundle('recipe', 'main.js', { minify: true });
    runIn(project, ['sh', '-ec', blocksOf('platforms.md', 'sh').find((block) => block.includes('prebuilds'))]);
    expectWorkout(start(deploy(project, 'dist'), file), NATIVE);
  });

  test('runs native beside node_modules', async () => {
    expectWorkout(start(deploy(await bundle('beside', 'main.js')), `dist/${file}`), NATIVE);
  });

  // With conditions of its own, esbuild drops `module` and takes what Node would.
  test.each([[undefined], [['production']]])('runs the other entries, with the conditions %j', async (conditions) => {
    const project = await bundle(`entries ${conditions}`, 'entries.js', { conditions });
    cpSync(join(project, 'check.txt'), join(project, 'dist/check.txt'));
    expect(start(deploy(project, 'dist'), file)).toEqual(ENTRY_RESULTS);
  });
});

describe('Rollup, with no plugin but the one that finds packages', () => {
  async function bundle(program, options) {
    const warnings = [];
    const built = await rollup({
      input: join(template, program),
      plugins: [nodeResolve({ preferBuiltins: true, ...options })],
      onwarn: ({ message }) => warnings.push(message),
    });
    const folder = newFolder(`rollup ${program} ${Object.keys(options)}`);
    await built.write({ file: join(folder, 'app.mjs') });
    expect(warnings).toEqual([]);
    return folder;
  }

  test.each([{}, { browser: true }, { exportConditions: ['node'] }])(
    'bundles sevenbit/mail with %j',
    async (options) => {
      expectMailWorkout(start(await bundle('mail.js', options), 'app.mjs'));
    },
  );

  test('runs native beside the prebuilds', async () => {
    const folder = await bundle('main.js', {});
    cpSync(join(template, 'node_modules/sevenbit/prebuilds'), join(folder, 'prebuilds'), { recursive: true });
    expectWorkout(start(folder, 'app.mjs'), NATIVE);
  });
});

test("Bun's bundle runs the other entries on Node", () => {
  const project = newProject('bun');
  runIn(project, [join(download('bun'), 'bin/bun'), 'build', 'entries.js', '--target=node', '--outfile=app.mjs']);
  expect(start(project, 'app.mjs')).toEqual(ENTRY_RESULTS);
});

test('yazl, bundled by esbuild, writes the same zip file with the buffer-crc32 layer', async () => {
  const project = newProject('yazl');
  cpSync(tool('yazl'), join(project, 'node_modules/yazl'), { recursive: true });
  writeFiles(project, {
    'zip.cjs': `const zip = new (require('yazl').ZipFile)();
      zip.addBuffer(Buffer.from('cat'.repeat(99)), 'cat', { mtime: new Date(1e12) });
      zip.addFile('check.txt', 'check', { mtime: new Date(1e12) });
      zip.end();
      zip.outputStream.toArray().then((chunks) => console.log(JSON.stringify(Buffer.concat(chunks))));`,
  });
  const zips = [];
  for (const layer of ['sevenbit/compat/buffer-crc32', tool('buffer-crc32')]) {
    const options = { absWorkingDir: project, platform: 'node', bundle: true, outfile: 'app.cjs' };
    await build({ ...options, entryPoints: ['zip.cjs'], alias: { 'buffer-crc32': layer } });
    zips.push(start(project, 'app.cjs'));
  }
  expect(zips[0]).toEqual(zips[1]);
});
