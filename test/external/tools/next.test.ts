import { spawn } from 'node:child_process';
import { existsSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished, test, vi } from 'vitest';
import { expectWorkout, NATIVE, userEnv } from '../platforms/support.ts';
import { deploy, freePort, installedProject, QUIET, runIn, tool, writeFiles } from './support.ts';

const APP = {
  'next.config.js': "export default { output: 'standalone' };",
  'app/node/route.js': `import * as sevenbit from 'sevenbit';
    import { workout } from '../../workout.js';
    export const dynamic = 'force-dynamic';
    export const GET = async () => Response.json(await workout(sevenbit));`,
  'app/layout.js': 'export default ({ children }) => <html><body>{children}</body></html>;',
  'app/page.js': `'use client';
    import { base64 } from 'sevenbit';
    export default () => <p>{base64.encode('cat')}</p>;`,
};

/** Turbopack follows no link out of the project, so the tools are linked file by file, or else copied. */
function addNext(project) {
  const packages = readdirSync(tool('.')).filter((name) => !existsSync(join(project, 'node_modules', name)));
  runIn(project, ['sh', '-c', 'cp -al "$@" node_modules || cp -a "$@" node_modules', 'sh', ...packages.map(tool)]);
}

async function serve(cwd) {
  const port = await freePort();
  const env = { ...userEnv, ...QUIET, HOSTNAME: '127.0.0.1', PORT: String(port) };
  const server = spawn('node', ['server.js'], { cwd, env, stdio: ['ignore', 'ignore', 'inherit'] });
  onTestFinished(() => void server.kill('SIGKILL'));
  return (path) => vi.waitFor(() => fetch(`http://127.0.0.1:${port}${path}`), { timeout: 60_000, interval: 250 });
}

async function expectNative(bundler) {
  const project = writeFiles(installedProject(bundler), APP);
  addNext(project);
  const output = runIn(project, ['sh', '-c', `node node_modules/next/dist/bin/next build --${bundler} 2>&1`]);
  expect(output).not.toMatch(/node_modules\/sevenbit/);
  const get = await serve(deploy(project, '.next/standalone'));
  expectWorkout(await (await get('/node')).json(), NATIVE);
  expect(await (await get('/')).text()).toContain('<p>Y2F0</p>');
}

test("Next.js's standalone server, built by Turbopack, runs the addon", () => expectNative('turbopack'));

test.skipIf(!process.env.SEVENBIT_TEST_SLOW)('so does one built by webpack', () => expectNative('webpack'));
