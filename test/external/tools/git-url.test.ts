// Installs from a git URL, by the steps of docs/platforms.md. platforms/package.test.ts has npm's.
import { spawn, spawnSync } from 'node:child_process';
import { existsSync, mkdtempSync, rmSync, symlinkSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { delimiter, join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { afterAll, expect, onTestFinished, test, vi } from 'vitest';
import { root } from '../../../scripts/support/run.js';
import {
  expectWorkout,
  fallbackBecause,
  makeProject,
  makeRepository,
  NATIVE,
  runForJson,
  userEnv,
} from '../platforms/support.ts';
import { berry, bun, env, pnpm, yarn, yarnrc } from './package-managers.ts';
import { freePort, newFolder, QUIET, runIn, writeFiles } from './support.ts';

// Not a `newFolder`, whose path has spaces: Yarn 1 does not decode them in a URL.
const parent = mkdtempSync(join(tmpdir(), 'sevenbit-'));
afterAll(() => rmSync(parent, { recursive: true }));
const url = `git+${pathToFileURL(makeRepository(join(parent, 'sevenbit.git')))}`;
const slow = test.skipIf(!process.env.SEVENBIT_TEST_SLOW);

/** The addon only has to load. */
const QUICK = { ...env, CXXFLAGS: '-O0' };
const NO_COMPILER = { ...env, CXX: 'false' };

function attempt(cwd, [program, ...args]) {
  const { status, stdout, stderr } = spawnSync(program, args, { cwd, env: { ...userEnv, ...QUIET, ...QUICK } });
  return { status, output: `${stdout}${stderr}` };
}

const workoutIn = (project, node = ['node']) => JSON.parse(runIn(project, [...node, 'main.js'], env));

test('Yarn 1 builds it, and leaves no tool in the project', () => {
  const project = writeFiles(makeProject(newFolder('yarn')), yarnrc);
  // Where it finds no node-gyp, it installs one for the whole machine.
  const bin = newFolder('node-gyp');
  symlinkSync(join(root, 'node_modules/node-gyp/bin/node-gyp.js'), join(bin, 'node-gyp'));
  runIn(project, [...yarn, 'add', url], { ...QUICK, PATH: `${bin}${delimiter}${env.PATH}` });
  expectWorkout(workoutIn(project), NATIVE);
  expect(existsSync(join(project, 'node_modules/sevenbit/dist/types/index.d.ts'))).toBe(true);
  expect(runIn(project, ['find', '.', '-name', 'esbuild'])).toBe('');
});

function addWithBun(name) {
  const project = makeProject(newFolder(name));
  expect(attempt(project, [...bun, 'add', url])).toEqual({
    status: 0,
    output: expect.stringContaining('bun pm untrusted'),
  });
  return project;
}

test('Bun builds it once it is trusted, with no compiler too, and until then the command says so', () => {
  const project = addWithBun('bun');
  const { status, output } = attempt(project, ['node_modules/.bin/sevenbit', 'info']);
  expect([status, output]).toEqual([1, expect.stringContaining('`bun pm trust sevenbit`')]);
  runIn(project, [...bun, 'pm', 'trust', 'sevenbit'], NO_COMPILER);
  expectWorkout(workoutIn(project), fallbackBecause(/npx sevenbit build/));
});

slow('Bun compiles the addon where it can', () => {
  const project = addWithBun('bun with a compiler');
  runIn(project, [...bun, 'pm', 'trust', 'sevenbit'], QUICK);
  expectWorkout(runForJson(project, [...bun, 'main.js']), NATIVE);
});

function addWithPnpm(name, variables) {
  const project = makeProject(newFolder(name));
  const { status, output } = attempt(project, [...pnpm, 'add', url]);
  const [approval] = /^allowBuilds:\n.*/m.exec(output) ?? [];
  expect([status, approval], output).toEqual([1, expect.stringContaining('sevenbit')]);
  writeFiles(project, { 'pnpm-workspace.yaml': approval });
  runIn(project, [...pnpm, 'add', url], { ...variables, XDG_DATA_HOME: newFolder(`${name} store`) });
  return project;
}

test('pnpm asks for an approval, and with that builds it, with no compiler too', () => {
  expectWorkout(workoutIn(addWithPnpm('pnpm', NO_COMPILER)), fallbackBecause(/npx sevenbit build/));
});

slow('pnpm compiles the addon where it can', () => {
  expectWorkout(workoutIn(addWithPnpm('pnpm with a compiler', QUICK)), NATIVE);
});

slow('Yarn 4 builds it', async () => {
  // It takes no `file:` URL for git.
  const port = await freePort();
  const served = `git://127.0.0.1:${port}/sevenbit.git`;
  const daemon = join(runIn(parent, ['git', '--exec-path']).trim(), 'git-daemon');
  const server = spawn(daemon, ['--listen=127.0.0.1', `--port=${port}`, '--export-all', `--base-path=${parent}`]);
  onTestFinished(() => void server.kill());
  await vi.waitFor(() => runIn(parent, ['git', 'ls-remote', served]), { timeout: 30_000 });
  const project = writeFiles(makeProject(newFolder('berry')), { '.yarnrc.yml': 'approvedGitRepositories: ["**"]' });
  runIn(project, [...berry, 'add', `sevenbit@${served}`], QUICK);
  expectWorkout(workoutIn(project, [...berry, 'node']), NATIVE);
});
