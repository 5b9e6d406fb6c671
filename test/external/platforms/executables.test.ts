// Programs that start in unusual ways: from a snapshot, as one executable, or with frozen built-in objects.
import { cpSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { buildSync } from 'esbuild';
import { describe, expect, test } from 'vitest';
import { download } from '../../../scripts/support/download.js';
import { run } from '../../../scripts/support/run.js';
import {
  addPackage,
  expectWorkout,
  fallbackBecause,
  makeProject,
  NATIVE,
  runForJson,
  temporaryFolders,
  userEnv,
} from './support.ts';

const newFolder = temporaryFolders();
const project = addPackage(makeProject(newFolder('project')));
const node = (key) => join(download(key), 'bin/node');

const bundle = (program, outfile, format) =>
  buildSync({ absWorkingDir: project, entryPoints: [program], outfile, format, bundle: true, platform: 'node' });

writeFileSync(
  join(project, 'snapshot.js'),
  `import { startupSnapshot } from 'node:v8';
  import * as sevenbit from 'sevenbit';
  import { workout } from './workout.js';
  const { backend, base32, base64, crc32 } = sevenbit;
  const bytes = new Uint8Array(999);
  const work = () => [base32.encode(bytes).length, crc32(bytes)];
  const building = { backend: backend(), results: work() };
  const begun = base64.createDecoder();
  const first = String(begun.update('Y2F0c'));

  // The calls into the addon show whether what was made for the snapshot has moved over to it.
  const calls = new Set();
  const { dlopen } = process;
  const spy = (functions) => new Proxy(functions, { get: (_, name) => (...args) => calls.add(name) && functions[name](...args) });
  process.dlopen = (module, ...args) => {
    dlopen(module, ...args);
    const addon = module.exports;
    module.exports = { ...addon, open: (name) => spy({ ...addon.open(name) }) };
  };

  startupSnapshot.setDeserializeMainFunction(async () => {
    const restored = { results: work(), calls: [...calls], text: first + begun.update('w==') + begun.final() };
    console.log(JSON.stringify({ building, restored, report: await workout(sevenbit) }));
  });`,
);
bundle('snapshot.js', 'dist/snapshot.cjs', 'cjs');
bundle('main.js', 'dist/main.mjs', 'esm');

describe.each(['node20', 'node22', 'node26'])('%s', (key) => {
  test('builds a snapshot on the fallback, and starts from it on the addon', () => {
    const command = [node(key), '--snapshot-blob', `${key}.blob`];
    run(command[0], [...command.slice(1), '--build-snapshot', 'dist/snapshot.cjs'], { cwd: project, env: userEnv });
    const { building, restored, report } = runForJson(project, command);
    expect(building.backend).toEqual(fallbackBecause(/snapshot/));
    expect(restored).toEqual({
      results: building.results,
      calls: expect.arrayContaining(['convertToText', 'narrowCrc']),
      text: 'cats',
    });
    expectWorkout(report, NATIVE);
    const forced = runForJson(project, command, { SEVENBIT_BACKEND: 'ts' });
    expectWorkout(forced.report, fallbackBecause(/SEVENBIT_BACKEND/));
  });

  test("builds a single executable's snapshot", () => {
    const config = { main: 'dist/snapshot.cjs', output: `${key}.sea`, useSnapshot: true };
    writeFileSync(join(project, 'sea.json'), JSON.stringify(config));
    expect(() =>
      run(node(key), ['--experimental-sea-config', 'sea.json'], { cwd: project, env: userEnv }),
    ).not.toThrow();
  });

  test('runs the addon from an ES bundle under --frozen-intrinsics', () => {
    expectWorkout(runForJson(project, [node(key), '--frozen-intrinsics', 'dist/main.mjs']), NATIVE);
  });
});

test('a program from `bun build --compile` takes the addon from beside itself, and never from the working directory', () => {
  const source = addPackage(makeProject(newFolder('source')));
  const deployed = newFolder('deployed');
  const args = ['build', '--compile', 'main.js', '--outfile', 'app'];
  run(join(download('bun'), 'bin/bun'), args, { cwd: source, env: { ...userEnv, DO_NOT_TRACK: '1' } });
  const program = join(deployed, 'app');
  renameSync(join(source, 'app'), program);
  rmSync(source, { recursive: true });

  expectWorkout(runForJson(project, [program]), fallbackBecause(`prebuilds folder beside ${program};`));
  cpSync(join(project, 'node_modules/sevenbit/prebuilds'), join(deployed, 'prebuilds'), { recursive: true });
  expectWorkout(runForJson(newFolder('elsewhere'), [program]), NATIVE);
});
