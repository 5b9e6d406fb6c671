// Each installs the tarball and mailparser with its default settings, by the recipe of docs/migrating.md.
import { spawnSync } from 'node:child_process';
import { cpSync, readFileSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { build } from 'esbuild';
import { beforeAll, describe, expect, test } from 'vitest';
import { download } from '../../../scripts/support/download.js';
import { root, run } from '../../../scripts/support/run.js';
import { expectWorkout, makeProject, NATIVE, userEnv } from '../platforms/support.ts';
import { blocksOf, newFolder, QUIET, runIn, tarball, tool, writeFiles, writeShims } from './support.ts';

const { packages } = JSON.parse(readFileSync(join(root, 'test/external/compat/package-lock.json'), 'utf8'));
const mailparser = packages['node_modules/mailparser'].version;
const [forNpm, forYarn] = blocksOf('migrating.md', 'json').map((block) => JSON.parse(block));
const [forPnpm] = blocksOf('migrating.md', 'yaml');
const { dependencies: shims } = forNpm;

const registry = run('npm', ['config', 'get', 'registry']).trim();
const home = newFolder('home');
const env = {
  // pnpm 11 needs Node 22.
  PATH: `${join(download('node22'), 'bin')}${delimiter}${userEnv.PATH}`,
  XDG_CACHE_HOME: home,
  XDG_DATA_HOME: home,
  XDG_STATE_HOME: home,
  BUN_INSTALL_CACHE_DIR: join(home, 'bun'),
  YARN_NPM_REGISTRY_SERVER: registry,
  // In CI, Yarn would refuse to write the first lock file.
  YARN_ENABLE_IMMUTABLE_INSTALLS: '0',
};

const berry = ['node', tool('yarn-berry/bin/yarn.js')];
const yarnrc = `registry "${registry}"\ndisable-self-update-check true\n`;

const PROGRAM = `import { createRequire } from 'node:module';
  import libqp, { decode } from 'libqp';
  import { simpleParser } from 'mailparser';
  const mail = await simpleParser('Subject: =?utf-8?B?w6k=?=\\nContent-Transfer-Encoding: quoted-printable\\n\\nc=61t');
  const loaded = Object.keys(createRequire(import.meta.url).cache).filter((path) => /lib(qp|base64)/.test(path));
  const theirs = loaded.filter((path) => !/(shims|compat)|lib(qp|base64).index.js$/.test(path));
  console.log(JSON.stringify([mail.subject, mail.text, String(decode('=61')), libqp.decode === decode, loaded.length > 1, theirs]));`;

describe.each([
  { name: 'npm', add: ['npm', 'install', '--prefer-offline'], manifest: forNpm },
  { name: 'pnpm', add: ['node', tool('pnpm/bin/pnpm.mjs'), 'add'], files: { 'pnpm-workspace.yaml': forPnpm } },
  { name: 'Yarn 1', add: ['node', tool('yarn/bin/yarn.js'), 'add'], manifest: forYarn, files: { '.yarnrc': yarnrc } },
  { name: 'Yarn 4', add: [...berry, 'add'], node: [...berry, 'node'], manifest: forYarn },
  { name: 'Bun', add: [join(download('bun'), 'bin/bun'), 'add'], manifest: forNpm },
])('$name', ({ name, add, node = ['node'], manifest, files }) => {
  const project = makeProject(newFolder(name));
  const start = (program) => JSON.parse(runIn(project, [...node, program], env));
  let install: ReturnType<typeof spawnSync>;

  beforeAll(() => {
    writeShims(project);
    cpSync(tarball, join(project, 'package.tgz'));
    const own = {
      private: true,
      type: 'module',
      ...manifest,
      dependencies: { ...(manifest?.dependencies ?? shims), mailparser },
    };
    writeFiles(project, { 'package.json': own, 'parse.js': PROGRAM, ...files });
    const [program, ...args] = [...add, 'sevenbit@file:./package.tgz'];
    install = spawnSync(program, args, { cwd: project, encoding: 'utf8', env: { ...userEnv, ...QUIET, ...env } });
  });

  test('installs with no word of scripts or builds', () => {
    const output = `${install.stdout}${install.stderr}`;
    expect(install.status, output).toBe(0);
    expect(output).not.toMatch(/scripts|postinstall|gyp|must be built|blocked/i);
  });

  test('runs native', () => expectWorkout(start('main.js'), NATIVE));

  test('puts our layers under mailparser', () => expect(start('parse.js')).toEqual(['é', 'cat', 'a', true, true, []]));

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
