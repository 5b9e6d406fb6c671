// The package as users get it. All happens outside the checkout, starting from a repository made of its files.
import { spawnSync } from 'node:child_process';
import {
  existsSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  renameSync,
  rmSync,
  statSync,
  symlinkSync,
  writeFileSync,
} from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { beforeAll, describe, expect, test } from 'vitest';
import { entries as listed } from '../../../scripts/support/entries.js';
import { root, run } from '../../../scripts/support/run.js';
import {
  ENTRY_RESULTS,
  expectWorkout,
  fallbackBecause,
  makeProject,
  makeRepository,
  NATIVE,
  PREBUILD,
  runForJson,
  temporaryFolders,
  userEnv,
} from './support.ts';

const STALE_PREBUILD = 'prebuilds/darwin-arm64/sevenbit.node';
const entries = listed.map(({ specifier }) => specifier);

/** For builds that only have to load. The prebuild is compiled in full. */
const QUICK = { CXXFLAGS: '-O0' };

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
  makeRepository(clone);
  cloneOutput = npm(clone, ['ci', '--prefer-offline'], QUICK);

  mkdirSync(join(clone, STALE_PREBUILD, '..'), { recursive: true });
  writeFileSync(join(clone, STALE_PREBUILD), 'an old binary');
  writeFileSync(join(clone, `${STALE_PREBUILD}.sources`), 'the hash of old sources');
  [packed] = runForJson(clone, ['npm', 'pack', '--json']);
  tarball = join(clone, packed.filename);
  project = install('tarball', [tarball]);
});

describe('a fresh clone', () => {
  test('installs without a warning or the log of the compiler', () => {
    expect(cloneOutput).not.toMatch(/warn|error|gyp|CXX/i);
  });

  test('runs its own command, without building again', () => {
    // npx links the clone into its cache, which should not outlive the test.
    const env = { npm_config_cache: newFolder('npx cache') };
    const built = () => statSync(join(clone, 'dist/index.js')).mtimeMs;
    const before = built();
    const output = npm(clone, ['exec', '--', 'sevenbit', 'base64', 'package.json'], env);
    expect(built()).toBe(before);
    expect(output).toBe(inFolder(clone, 'base64', 'package.json'));
  });

  test('prefers its own build to a prebuild', () => {
    const script = "require('sevenbit').backend(), JSON.stringify(Object.keys(require.cache).at(-1))";
    const loaded = (env) => runForJson(clone, ['node', '-p', script], env);
    expect(loaded()).toBe(join(clone, 'build/Release/sevenbit.node'));
    expect(loaded({ PREBUILDS_ONLY: '1' })).toBe(join(clone, PREBUILD));
  });

  test("passes the loading tests under the release workflow's environment", () => {
    expect(npm(clone, ['exec', 'vitest', 'run', 'engine/loading'], { PREBUILDS_ONLY: '1' })).toContain('passed');
  });

  test('leaves nothing for git to see after packing', () => {
    expect(inFolder(clone, 'git', 'status', '--porcelain')).toBe('');
  });
});

describe('the tarball', () => {
  test("holds this machine's prebuild, and no stale one", () => {
    expect(packed.files.map(({ path }) => path).filter((path) => /^(pre)?builds?\//.test(path))).toEqual([PREBUILD]);
  });

  test('holds the files that its README and its manual link to', () => {
    const paths = packed.files.map(({ path }) => path);
    const links = paths
      .filter((path) => /^(README|docs\/.*)\.md$/.test(path))
      .flatMap((page) =>
        [...readFileSync(join(clone, page), 'utf8').matchAll(/\]\((?!\w+:)([^)#\s]+)/g)].map(([, link]) =>
          join(page, '..', link),
        ),
      );
    expect(links).toContain('docs/platforms.md');
    expect(links.filter((link) => !existsSync(join(project, 'node_modules/sevenbit', link)))).toEqual([]);
  });

  test('has nothing that starts a build', () => {
    const { scripts } = JSON.parse(readFileSync(join(project, 'node_modules/sevenbit/package.json'), 'utf8'));
    expect(Object.keys(scripts).filter((name) => /install$|^prepare$/.test(name))).toEqual([]);
    expect(packed.files.map(({ path }) => path)).not.toContain('binding.gyp');
    expect(readFileSync(join(project, 'package-lock.json'), 'utf8')).not.toContain('hasInstallScript');
  });

  test('runs native', () => {
    expectWorkout(workoutIn(project), NATIVE);
    expect(runForJson(project, ['node', 'entries.js'])).toEqual(ENTRY_RESULTS);
    expect(inFolder(project, 'node_modules/.bin/sevenbit', 'info')).toContain(NATIVE.name);
  });

  test.each([
    ['nodenext', 'nodenext', 'mts'],
    ['node16', 'node16', 'cts'],
    ['preserve', 'bundler', 'ts'],
    ['commonjs', 'node10', 'ts'],
  ])('has types for module %s, resolution %s and a .%s file', (module, resolution, extension) => {
    const source = `${entries.map((name, i) => `import * as entry${i} from '${name}';`).join('\n')}
      import crc32 from 'sevenbit/compat/buffer-crc32';
      import libqp, { decode } from 'sevenbit/compat/libqp';
      export const layers: [number, Buffer, Buffer] = [crc32.unsigned('a'), libqp.decode('a'), decode('a')];
      export const { default: itself } = crc32;
      export const text: string = entry0.base64.decode('YQ==').toString('utf8');
      // @ts-expect-error
      entry0.base64.encode(1);`;
    writeFileSync(join(project, `types.${extension}`), source);
    const flags = `--noEmit --strict --esModuleInterop --lib es2022 --target es2022 --module ${module} --moduleResolution ${resolution}`;
    const nodeTypes = ['--types', 'node', '--typeRoots', join(root, 'node_modules/@types')];
    const tsc = join(root, 'node_modules/.bin/tsc');
    expect(inFolder(project, tsc, ...flags.split(' '), ...nodeTypes, `types.${extension}`)).toBe('');
  });

  test('passes publint', () => {
    expect(inFolder(project, tool('publint'), '--strict', '--level', 'warning', tarball)).toContain('All good');
  });

  test('passes arethetypeswrong', () => {
    expect(
      inFolder(clone, tool('attw'), tarball, '--no-definitely-typed', '--exclude-entrypoints', 'internal/prebuilds'),
    ).toContain('No problems found');
  });
});

describe('without a prebuild that loads', () => {
  function damaged(name, damage) {
    const folder = install(name, [tarball]);
    damage(join(folder, 'node_modules/sevenbit', PREBUILD));
    return folder;
  }

  test('the fallback runs and names the command that compiles the addon', () => {
    const folder = damaged('foreign', (file) => writeFileSync(file, 'Not a binary for this system. '.repeat(9)));
    expectWorkout(workoutIn(folder), fallbackBecause(/invalid ELF header; `npx sevenbit build`/));
    npm(folder, ['exec', 'sevenbit', 'build'], QUICK);
    expectWorkout(workoutIn(folder), NATIVE);
    expect(readdirSync(join(folder, 'node_modules/sevenbit')).filter((name) => name.startsWith('build'))).toEqual([]);
  });

  test('and without a compiler, that command fails and says what it needs', () => {
    const folder = damaged('bare', rmSync);
    const env = { ...userEnv, ...withoutCompiler('bare path'), npm_config_loglevel: 'silent' };
    const { status, stderr } = spawnSync('node_modules/.bin/sevenbit', ['build'], {
      cwd: folder,
      env,
      encoding: 'utf8',
    });
    expect([status, stderr]).toEqual([1, expect.stringMatching(/find Python.*A build needs node-gyp, Python/s)]);
    expectWorkout(workoutIn(folder), fallbackBecause(/No native build was found.*`npx sevenbit build`/));
  });

  // The loader knows musl by the name of a mapped file, so an empty library of that name stands in for it.
  test.each(['ld-musl-test.so.1', 'libc.so'])('musl, as %s, gets its own binary or the fallback', (library) => {
    const folder = install(library, [tarball]);
    run('g++', ['-shared', '-xc++', '/dev/null', '-o', library], { cwd: folder });
    const env = { LD_PRELOAD: `./${library}` };
    expectWorkout(workoutIn(folder, env), fallbackBecause(/No native build.*musl\.node/));
    const file = join(folder, 'node_modules/sevenbit', PREBUILD);
    renameSync(file, file.replace('.glibc.', '.musl.'));
    writeFileSync(file, '');
    expectWorkout(workoutIn(folder, env), NATIVE);
    // /proc is then out of reach.
    const confined = ['--experimental-permission', '--allow-addons', `--allow-fs-read=${folder}`];
    expectWorkout(runForJson(folder, ['node', ...confined, 'main.js'], env), NATIVE);
  });
});

describe('a git URL', () => {
  const url = `git+${pathToFileURL(clone)}`;

  test('runs native', () => expectWorkout(workoutIn(install('git', [url], QUICK)), NATIVE));

  test('is prepared with no compiler too', () => {
    rmSync(join(clone, 'build'), { recursive: true });
    expect(npm(clone, ['run', 'postprepare'], withoutCompiler('bare git path'))).toContain(
      'TypeScript back end will run',
    );
  });
});
