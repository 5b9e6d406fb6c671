import { once } from 'node:events';
import { cpSync, existsSync, mkdirSync, readFileSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:net';
import { basename, dirname, join } from 'node:path';
import { root, run } from '../../../scripts/support/run.js';
import { makeProject, temporaryFolders, userEnv } from '../platforms/support.ts';

export const newFolder = temporaryFolders();

/** The path of a file of one of the pinned tools. */
export const tool = (path) => join(import.meta.dirname, 'node_modules', path);

/** No tool may report on its use, or look for a newer self. */
export const QUIET = {
  DO_NOT_TRACK: '1',
  NEXT_TELEMETRY_DISABLED: '1',
  YARN_ENABLE_TELEMETRY: '0',
  npm_config_update_notifier: 'false',
  pnpm_config_update_notifier: 'false',
  NO_COLOR: '1',
};

export const runIn = (cwd, [program, ...args], env = {}) =>
  run(program, args, { cwd, env: { ...userEnv, ...QUIET, ...env }, timeout: 240_000 });

export async function freePort() {
  const probe = createServer().listen(0, '127.0.0.1');
  await once(probe, 'listening');
  const { port } = probe.address();
  await once(probe.close(), 'close');
  return port;
}

export function writeFiles(folder, files) {
  for (const [path, contents] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, path)), { recursive: true });
    writeFileSync(join(folder, path), typeof contents === 'string' ? contents : JSON.stringify(contents));
  }
  return folder;
}

/** Packs the checkout as it is built, with its own addon as the prebuild. platforms/package.test.ts packs from scratch. */
function pack() {
  const folder = newFolder('packed');
  if (!existsSync(join(root, 'dist/types/package.json'))) throw new Error('Run `npm run build` first.');
  for (const path of ['bin', 'binding.gyp', 'dist', 'native', 'package.json'])
    cpSync(join(root, path), join(folder, path), { recursive: true });
  cpSync(
    join(root, 'build/Release/sevenbit.node'),
    join(folder, `prebuilds/linux-${process.arch}/sevenbit.glibc.node`),
  );
  const [{ filename }] = JSON.parse(runIn(folder, ['npm', 'pack', '--json', '--ignore-scripts']));
  return join(folder, filename);
}

export const tarball = pack();

/** A project with the test programs and the tarball installed. */
export function installedProject(name) {
  const project = makeProject(newFolder(name));
  runIn(project, ['npm', 'install', '--prefer-offline', tarball]);
  return project;
}

/** Moves a folder as a deployment does, and removes the project, so that nothing can be found at the old place. */
export function deploy(project, path = '.') {
  const folder = join(newFolder(`${basename(project)} deployed`), 'app');
  renameSync(join(project, path), folder);
  rmSync(project, { recursive: true, force: true });
  return folder;
}

/** The fenced blocks of one language in a page of the manual, so that the recipes that we test are those that users read. */
export function blocksOf(page, language) {
  const text = readFileSync(join(root, 'docs', page), 'utf8');
  return [...text.matchAll(new RegExp(`^\`\`\`${language}\\n(.*?)^\`\`\``, 'gms'))].map(([, block]) => block);
}

/** Sends a dependency's `require('name')` to our layer, by the first step of the recipe in docs/migrating.md. */
export function writeShims(project) {
  runIn(project, ['sh', '-ec', blocksOf('migrating.md', 'sh')[0]]);
}
