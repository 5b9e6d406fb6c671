// The package as users get it. All happens outside the checkout, starting from a repository made of its files.
import { spawnSync } from 'node:child_process';
import { cpSync, existsSync, mkdirSync, readFileSync, renameSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { build } from 'esbuild';
import { beforeAll, describe, expect, test } from 'vitest';
import { root, run } from '../../../scripts/support/run.js';
import {
  ENTRY_RESULTS,
  expectWorkout,
  fallbackBecause,
  makeProject,
  NATIVE,
  runForJson,
  temporaryFolders,
  userEnv,
} from './support.ts';

const PREBUILD = `prebuilds/linux-${process.arch}/sevenbit.glibc.node`;
const STALE_PREBUILD = 'prebuilds/darwin-arm64/sevenbit.node';
const manifest = JSON.parse(readFileSync(join(root, 'package.json'), 'utf8'));
const entries = Object.keys(manifest.exports)
  .filter((path) => path !== './package.json')
  .map((path) => `sevenbit${path.slice(1)}`);

const newFolder = temporaryFolders();
const clone = newFolder('clone');
const tool = (name) => join(import.meta.dirname, 'node_modules/.bin', name);
const inFolder = (cwd, program, ...args) => run(program, args, { cwd, env: userEnv });
const workoutIn = (project, env) => runForJson(project, ['node', 'main.js'], env);

/** Runs npm, which must succeed, and returns all that it printed. */
function npm(cwd, args, env) {
  const { status, stdout, stderr } = spawnSync('npm', args, { cwd, encoding: 'utf8', env: { ...userEnv, ...env } });
  expect(status, stdout + stderr).toBe(0);
  return stdout + stderr;
}

function install(name, args, env) {
  const project = makeProject(newFolder(name));
  npm(project, ['install', '--prefer-offline', ...args], env);
  return project;
}

/** A path with no compiler, make or Python on it. */
function withoutCompiler(name) {
  const PATH = newFolder(name);
  for (const program of ['node', 'npm', 'sh', 'git', 'basename', 'sed', 'uname']) {
    symlinkSync(run('which', [program]).trim(), join(PATH, program));
  }
  return { PATH };
}

let cloneOutput: string;
let packed: { filename: string; files: { path: string }[] };
let tarball: string;
let project: string;

beforeAll(() => {
  for (const path of run('git', ['ls-files', '-coz', '--exclude-standard']).split('\0')) {
    if (path !== '' && existsSync(join(root, path))) cpSync(join(root, path), join(clone, path));
  }
  inFolder(clone, 'git', 'init', '-q');
  inFolder(clone, 'git', 'add', '.');
  inFolder(clone, 'git', '-c', 'user.name=test', '-c', 'user.email=test@example.invalid', 'commit', '-qm', 'Test');
  cloneOutput = npm(clone, ['ci', '--prefer-offline']);

  mkdirSync(join(clone, STALE_PREBUILD, '..'), { recursive: true });
  writeFileSync(join(clone, STALE_PREBUILD), 'an old binary');
  writeFileSync(join(clone, `${STALE_PREBUILD}.sources`), 'the hash of old sources');
  [packed] = runForJson(clone, ['npm', 'pack', '--json']);
  tarball = join(clone, packed.filename);
  project = install('tarball', ['--ignore-scripts', tarball]);
});

describe('a fresh clone', () => {
  test('installs without a warning or the log of the compiler', () => {
    expect(cloneOutput).not.toMatch(/warn|error|gyp|CXX/i);
  });

  test('runs its own command', () => {
    // npx links the clone into its cache, which should not outlive the test.
    const env = { npm_config_cache: newFolder('npx cache') };
    const output = npm(clone, ['exec', '--', 'sevenbit', 'base64', 'package.json'], env);
    expect(output).toBe(inFolder(clone, 'base64', 'package.json'));
  });

  test('prefers its own build to a prebuild', () => {
    const path = inFolder(clone, 'node', '-p', "require('node-gyp-build').resolve('.')");
    expect(path.trim()).toBe(join(clone, 'build/Release/sevenbit.node'));
  });

  test('leaves nothing for git to see after packing', () => {
    expect(inFolder(clone, 'git', 'status', '--porcelain')).toBe('');
  });
});

describe('the tarball', () => {
  test("holds this machine's prebuild, and no stale one", () => {
    expect(packed.files.map(({ path }) => path).filter((path) => /^(pre)?builds?\//.test(path))).toEqual([PREBUILD]);
  });

  test('runs native when installed with --ignore-scripts', () => {
    expectWorkout(workoutIn(project), NATIVE);
    expect(runForJson(project, ['node', 'entries.js'])).toEqual(ENTRY_RESULTS);
    expect(inFolder(project, 'node_modules/.bin/sevenbit', 'info')).toContain(NATIVE.name);
  });

  test('compiles nothing when its prebuild loads', () => {
    const scripted = install('scripted', [tarball]);
    expect(existsSync(join(scripted, 'node_modules/sevenbit/build'))).toBe(false);
    expectWorkout(workoutIn(scripted), NATIVE);
  });

  test('gives import and require the same exports of every entry', () => {
    const program = `Promise.all(${JSON.stringify(entries)}.map(async (name) => {
      const imported = Object.entries(await import(name));
      return imported.length > 0 && imported.every(([key, value]) => [require(name)[key], require(name)].includes(value));
    })).then((same) => console.log(JSON.stringify(same)))`;
    const same = runForJson(project, ['node', '--input-type=commonjs', '-e', program]);
    expect(same).toEqual(entries.map(() => true));
  });

  test.each([
    ['nodenext', 'nodenext', 'mts'],
    ['nodenext', 'nodenext', 'cts'],
    ['preserve', 'bundler', 'ts'],
    ['commonjs', 'node10', 'ts'],
  ])('has types for module %s, resolution %s and a .%s file', (module, resolution, extension) => {
    const source = `${entries.map((name, i) => `import * as entry${i} from '${name}';`).join('\n')}
      export const text: string = entry0.base64.decode('YQ==').toString('utf8');
      // @ts-expect-error
      entry0.base64.encode(1);`;
    writeFileSync(join(project, `types.${extension}`), source);
    const flags = `--noEmit --strict --lib es2022 --target es2022 --module ${module} --moduleResolution ${resolution}`;
    const nodeTypes = ['--types', 'node', '--typeRoots', join(root, 'node_modules/@types')];
    const tsc = join(root, 'node_modules/.bin/tsc');
    expect(inFolder(project, tsc, ...flags.split(' '), ...nodeTypes, `types.${extension}`)).toBe('');
  });

  test('passes publint', () => {
    expect(inFolder(project, tool('publint'), '--strict', '--level', 'warning', tarball)).toContain('All good');
  });

  // The rule that .attw.json leaves out assumes a Node that cannot require an ES module. Every supported Node can.
  test('passes arethetypeswrong', () => {
    expect(inFolder(clone, tool('attw'), tarball, '--no-definitely-typed')).toContain('No problems found');
  });
});

describe('without a prebuild that loads', () => {
  function damaged(name, damage) {
    const folder = install(name, ['--ignore-scripts', tarball]);
    damage(join(folder, 'node_modules/sevenbit', PREBUILD));
    return folder;
  }

  test('the fallback runs and says why, until npm rebuild compiles the addon', () => {
    const folder = damaged('foreign', (file) => writeFileSync(file, 'Not a binary for this system. '.repeat(9)));
    expectWorkout(workoutIn(folder), fallbackBecause(/invalid ELF header/));
    npm(folder, ['rebuild', 'sevenbit']);
    expectWorkout(workoutIn(folder), NATIVE);
  });

  test('and without a compiler, the install script succeeds and says what it did', () => {
    const folder = damaged('bare', rmSync);
    const output = npm(folder, ['rebuild', 'sevenbit', '--foreground-scripts'], withoutCompiler('bare path'));
    expect(output).toContain('the slower TypeScript back end will run');
    expectWorkout(workoutIn(folder), fallbackBecause(/No native build was found/));
  });

  // The loader knows musl by the name of a mapped file, so an empty library of that name stands in for it.
  test.each(['ld-musl-test.so.1', 'libc.so'])('musl, as %s, gets its own binary or the fallback', (library) => {
    const folder = install(library, ['--ignore-scripts', tarball]);
    run('g++', ['-shared', '-xc++', '/dev/null', '-o', library], { cwd: folder });
    const env = { LD_PRELOAD: `./${library}` };
    expectWorkout(workoutIn(folder, env), fallbackBecause(/no build for musl/));
    const file = join(folder, 'node_modules/sevenbit', PREBUILD);
    renameSync(file, file.replace('.glibc.', '.musl.'));
    writeFileSync(file, '');
    expectWorkout(workoutIn(folder, env), NATIVE);
  });
});

describe('a git URL', () => {
  const url = `git+${pathToFileURL(clone)}`;

  test('runs native', () => expectWorkout(workoutIn(install('git', [url])), NATIVE));

  test('installs with no compiler, and runs the fallback', () => {
    const folder = install('bare git', [url], withoutCompiler('bare git path'));
    expectWorkout(workoutIn(folder), fallbackBecause(/No native build was found/));
  });
});

describe.each([
  ['esm', 'mjs'],
  ['cjs', 'cjs'],
])("esbuild's %s bundle", (format, extension) => {
  async function bundle(program, folder) {
    const outfile = join(folder, `bundle.${extension}`);
    const entryPoints = [join(project, program)];
    const { warnings } = await build({ entryPoints, outfile, format, platform: 'node', bundle: true });
    expect(warnings).toEqual([]);
    return runForJson(folder, ['node', outfile]);
  }

  test('runs the fallback from an empty folder', async () => {
    expectWorkout(await bundle('main.js', newFolder(format)), fallbackBecause(/Cannot find module 'sevenbit/));
  });

  test('runs the other entries from an empty folder', async () => {
    const folder = newFolder(`${format} entries`);
    cpSync(join(project, 'check.txt'), join(folder, 'check.txt'));
    expect(await bundle('entries.js', folder)).toEqual(ENTRY_RESULTS);
  });

  test('runs native where the package is installed', async () => {
    expectWorkout(await bundle('main.js', project), NATIVE);
  });
});
