import { cpSync, existsSync, mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, expect } from 'vitest';
import { root, run } from '../../../scripts/support/run.js';
import { mailWorkout } from './programs/mail-workout.js';
import { workout } from './programs/workout.js';

// This folder has a package.json of its own, so the package's name does not resolve from here.
const here = await workout(await import(join(root, 'dist/cjs/index.mjs')));

/** What programs/mail-workout.js must give everywhere. */
const MAIL_RESULTS = await mailWorkout(await import(join(root, 'dist/cjs/mail.mjs')));

/** What `npm run` adds would lead a nested npm back to the checkout, and to its tools. */
export const userEnv = Object.fromEntries(
  Object.entries(process.env)
    .filter(
      ([name]) =>
        !/^(npm_(package|lifecycle|command|config_((local_)?prefix|loglevel))|SEVENBIT_|PREBUILDS_ONLY|NODE_(ENV|PATH)|VITEST)/.test(
          name,
        ),
    )
    .map(([name, value]) => [name, name === 'PATH' ? value.replace(/[^:]*node_modules\/\.bin:/g, '') : value]),
);

export const PREBUILD = `prebuilds/linux-${process.arch}/sevenbit.glibc.node`;

/** Returns a maker of folders outside the checkout, which are removed after the file's tests. */
export function temporaryFolders() {
  const parent = mkdtempSync(join(tmpdir(), 'sevenbit platforms '));
  afterAll(() => rmSync(parent, { recursive: true, force: true }));
  return (name) => {
    mkdirSync(join(parent, name));
    return join(parent, name);
  };
}

/** Makes a user's project of `folder`, with the test programs in it. */
export function makeProject(folder) {
  writeFileSync(join(folder, 'package.json'), '{ "private": true, "type": "module" }');
  writeFileSync(join(folder, 'check.txt'), '123456789');
  cpSync(join(import.meta.dirname, 'programs'), folder, { recursive: true });
  return folder;
}

/** Makes a git repository of `folder`, with the checkout's files as they are now. */
export function makeRepository(folder) {
  for (const path of run('git', ['ls-files', '-coz', '--exclude-standard']).split('\0')) {
    if (path !== '' && existsSync(join(root, path))) cpSync(join(root, path), join(folder, path));
  }
  const git = (...args) => run('git', args, { cwd: folder, env: userEnv });
  git('init', '-q');
  git('add', '.');
  git('-c', 'user.name=test', '-c', 'user.email=test@example.invalid', 'commit', '-qm', 'Test');
  return folder;
}

/** Copies the built checkout into a project, with its addon as the prebuild. */
export function addPackage(project) {
  const folder = join(project, 'node_modules/sevenbit');
  for (const path of ['package.json', 'dist', 'node_modules/node-gyp-build']) {
    cpSync(join(root, path), join(folder, path), { recursive: true });
  }
  cpSync(join(root, 'build/Release/sevenbit.node'), join(folder, PREBUILD));
  return project;
}

/** Runs a command in a folder as a user would, and parses what it prints. */
export const runForJson = (cwd, [program, ...args], env = {}) =>
  JSON.parse(run(program, args, { cwd, env: { ...userEnv, ...env }, timeout: 240_000 }));

/** The back end that this machine's CPU should get. */
export const NATIVE = { name: here.backend.name, native: true };

export const fallbackBecause = (reason) => ({ name: 'ts', native: false, reason: expect.stringMatching(reason) });

/** What programs/entries.js prints. */
export const ENTRY_RESULTS = [0xcbf43926, '日本'];

export function expectMailWorkout(results) {
  expect(results.known).toEqual(['日本', 'é']);
  expect(results.messages).toEqual(Array(2).fill(['Köln', 'a -b\nFrom c', 'd.eml', 'e']));
  expect(results).toEqual(MAIL_RESULTS);
}

export function expectWorkout(report, backend) {
  expect(report.results.known).toEqual(['ZsO2w7Y=', 0xcbf43926]);
  expect(report).toEqual({ backend, results: here.results });
}
