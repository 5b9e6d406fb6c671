// Each installs the tarball and mailparser with its default settings, and then follows the recipe of docs/migrating.md.
import { spawnSync } from 'node:child_process';
import { cpSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { build } from 'esbuild';
import { beforeAll, describe, expect, test } from 'vitest';
import { root } from '../../../scripts/support/run.js';
import { expectWorkout, makeProject, NATIVE, userEnv } from '../platforms/support.ts';
import { berry, bun, env, pnpm, yarn, yarnrc } from './package-managers.ts';
import { blocksOf, newFolder, QUIET, runIn, tarball, writeFiles, writeShims } from './support.ts';

const { packages } = JSON.parse(readFileSync(join(root, 'test/external/compat/package-lock.json'), 'utf8'));
const mailparser = packages['node_modules/mailparser'].version;
const [forNpm, forYarn] = blocksOf('migrating.md', 'json').map((block) => JSON.parse(block));
const [forPnpm] = blocksOf('migrating.md', 'yaml');
const npmStep = ['sh', '-ec', blocksOf('migrating.md', 'sh')[1]];

function addToManifest(project, additions = { dependencies: forNpm.dependencies }) {
  const own = JSON.parse(readFileSync(join(project, 'package.json'), 'utf8'));
  const dependencies = { ...own.dependencies, ...additions.dependencies };
  writeFiles(project, { 'package.json': { ...own, ...additions, dependencies } });
}

const PROGRAM = `import { createRequire } from 'node:module';
  import libqp, { decode } from 'libqp';
  import { simpleParser } from 'mailparser';
  const mail = await simpleParser('Subject: =?utf-8?B?w6k=?=\\nContent-Transfer-Encoding: quoted-printable\\n\\nc=61t');
  const loaded = Object.keys(createRequire(import.meta.url).cache).filter((path) => /lib(qp|base64)/.test(path));
  const theirs = loaded.filter((path) => !/(shims|compat)|lib(qp|base64).index.js$/.test(path));
  console.log(JSON.stringify([mail.subject, mail.text, String(decode('=61')), libqp.decode === decode, loaded.length > 1, theirs]));`;

describe.each([
  { name: 'npm', add: ['npm', 'install', '--prefer-offline'], manifest: forNpm, apply: npmStep },
  {
    name: 'pnpm',
    add: [...pnpm, 'add'],
    recipeFiles: { 'pnpm-workspace.yaml': forPnpm },
    apply: [...pnpm, 'install', '--no-frozen-lockfile'],
  },
  { name: 'Yarn 1', add: [...yarn, 'add'], manifest: forYarn, files: yarnrc, apply: yarn },
  { name: 'Yarn 4', add: [...berry, 'add'], node: [...berry, 'node'], manifest: forYarn, apply: berry },
  { name: 'Bun', add: [...bun, 'add'], manifest: forNpm, apply: [...bun, 'install'] },
])('$name', ({ name, add, node = ['node'], manifest, files, recipeFiles, apply }) => {
  const project = makeProject(newFolder(name));
  const start = (program) => JSON.parse(runIn(project, [...node, program], env));
  let install: ReturnType<typeof spawnSync>;

  beforeAll(() => {
    cpSync(tarball, join(project, 'package.tgz'));
    const own = { private: true, type: 'module', dependencies: { mailparser } };
    writeFiles(project, { 'package.json': own, 'parse.js': PROGRAM, ...files });
    const [program, ...args] = [...add, 'sevenbit@file:./package.tgz'];
    install = spawnSync(program, args, { cwd: project, encoding: 'utf8', env: { ...userEnv, ...QUIET, ...env } });
  });

  test('installs with no word of scripts or builds', () => {
    const output = `${install.stdout}${install.stderr}`;
    expect(install.status, output).toBe(0);
    expect(output).not.toMatch(/scripts|postinstall|gyp(?!-build)|must be built|blocked/i);
  });

  test('runs native', () => expectWorkout(start('main.js'), NATIVE));

  test('puts our layers under mailparser, in a project that is locked already', () => {
    writeShims(project);
    addToManifest(project, manifest);
    writeFiles(project, recipeFiles ?? {});
    runIn(project, apply, env);
    expect(start('parse.js')).toEqual(['é', 'cat', 'a', true, true, []]);
  });

  if (name === 'pnpm') {
    test("runs native in a bundle where sevenbit is only a dependency's dependency", async () => {
      const app = writeFiles(makeProject(newFolder('pnpm indirect')), {
        'library/package.json': { name: 'library', type: 'module', dependencies: { sevenbit: `file:${tarball}` } },
        'library/index.js': "export * from 'sevenbit';",
        'main.js': readFileSync(join(project, 'main.js'), 'utf8').replace("'sevenbit'", "'library'"),
      });
      runIn(app, [...add, 'file:./library'], env);
      await build({
        absWorkingDir: app,
        entryPoints: ['main.js'],
        outfile: 'dist/app.cjs',
        bundle: true,
        platform: 'node',
      });
      expectWorkout(JSON.parse(runIn(app, ['node', 'dist/app.cjs'])), NATIVE);
    });
  }
});

// Their lock file nests a second version of buffer-crc32, which a plain `npm install` links to a folder that is not there.
test('the recipe keeps `npm ci` working in a project that has archiver 7 and exceljs', () => {
  const project = makeProject(newFolder('two archivers'));
  const lockedPackages = () => JSON.parse(readFileSync(join(project, 'package-lock.json'), 'utf8')).packages;
  runIn(project, ['npm', 'install', '--prefer-offline', '--no-audit', 'archiver@7.0.1', 'exceljs@4.4.0', tarball]);
  const before = lockedPackages();
  const isCrc = (path) => /crc-32$|buffer-crc32$/.test(path);
  expect(Object.keys(before).filter(isCrc).length).toBeGreaterThan(2);

  const forCrcs = (text) => text.replaceAll('libqp', 'crc-32').replaceAll('libbase64', 'buffer-crc32');
  runIn(project, ['sh', '-ec', forCrcs(blocksOf('migrating.md', 'sh')[0])]);
  addToManifest(project, JSON.parse(forCrcs(JSON.stringify(forNpm))));
  runIn(project, npmStep);
  runIn(project, ['npm', 'ci', '--prefer-offline', '--no-audit']);
  const after = lockedPackages();
  const moved = Object.keys(before).filter((path) => !isCrc(path) && before[path].version !== after[path]?.version);
  expect(moved).toEqual([]);

  const script = `require('archiver'), require('exceljs');
    JSON.stringify(Object.keys(require.cache).filter((path) => /crc-32|buffer-crc32/.test(path)))`;
  const loaded = JSON.parse(runIn(project, ['node', '-p', script]));
  expect(loaded.filter((path) => path.includes('/shims/'))).toHaveLength(2);
  expect(loaded.filter((path) => !/shims|compat/.test(path))).toEqual([]);
});
