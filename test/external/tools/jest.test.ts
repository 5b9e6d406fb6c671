import { readFileSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { buildSync } from 'esbuild';
import { expect, test } from 'vitest';
import { entries } from '../../../scripts/support/entries.js';
import { root } from '../../../scripts/support/run.js';
import { expectMailWorkout, expectWorkout, fallbackBecause, NATIVE } from '../platforms/support.ts';
import { installedProject, runIn, tool, writeFiles, writeShims } from './support.ts';

const project = installedProject('jest');
writeShims(project);
for (const name of ['libqp', 'libbase64']) symlinkSync(`../shims/${name}`, join(project, 'node_modules', name));
for (const name of ['ts-jest', 'typescript']) symlinkSync(tool(name), join(project, 'node_modules', name));
const entryPoints = ['workout.js', 'mail-workout.js'];
buildSync({ absWorkingDir: project, entryPoints, format: 'cjs', outdir: 'common' });

const body = (folder) => `
  test('the workouts', async () => {
    const report = { main: await workout(sevenbit), mail: await mailWorkout(mail) };
    fs.writeFileSync('${folder}/report.json', JSON.stringify(report));
  });

  test('bytes and errors of either realm', async () => {
    for (const bytes of [Buffer.from('cat'), Uint8Array.of(99, 97, 116), Uint8Array.of(99, 97, 116).buffer]) {
      expect(sevenbit.base64.encode(bytes)).toBe('Y2F0');
      expect(sevenbit.crc32(bytes)).toBe(2656977832);
    }
    expect(sevenbit.base64.decode('Y2F0')).toEqual(Buffer.from('cat'));
    expect(sevenbit.base64.decodeInto('Y2F0', Buffer.alloc(3))).toEqual(sevenbit.base64.decodeInto('Y2F0', new Uint8Array(3)));
    expect(() => sevenbit.base64.decode('!')).toThrow(sevenbit.InvalidCharacterError);
    expect(() => sevenbit.base64.decode(1)).toThrow(TypeError);
    expect(sevenbit.binhex.decodeFile(sevenbit.binhex.encodeFile({ name: 'é', data: Buffer.from('cat') })).name).toBe('é');
    expect(await node.crcFiles(['check.txt', Buffer.from('check.txt')])).toEqual([0xcbf43926, 0xcbf43926]);
    await expect(node.crcFile('absent')).rejects.toMatchObject({ code: 'ENOENT' });
    expect(String(libqp.decode(libqp.encode('café')))).toBe('café');
  });`;

const modules = { fs: 'node:fs', sevenbit: 'sevenbit', mail: 'sevenbit/mail', node: 'sevenbit/node', libqp: 'libqp' };
const lines = (write) => Object.entries(modules).map(write).join('\n');

writeFiles(project, {
  'common/package.json': {},
  'common/workouts.test.js': `${lines(([name, from]) => `const ${name} = require('${from}');`)}
    const { workout } = require('./workout.js');
    const { mailWorkout } = require('./mail-workout.js');
    test.each(${JSON.stringify(entries.map(({ specifier }) => specifier))})('%s loads', (name) => void require(name));
    test('a layer that is a function', () => expect(require('sevenbit/compat/buffer-crc32')('cat')).toHaveLength(4));
    ${body('common')}`,
  // A second sandbox in the same process gets the same addon.
  'common/again.test.js': `test('again', () => expect(require('sevenbit').hex.decode('00'.repeat(999))).toEqual(Buffer.alloc(999)));`,
  'modules/package.json': { type: 'module' },
  'modules/workouts.test.js': `${lines(([name, from]) => `import * as ${name} from '${from}';`)}
    import { workout } from '../workout.js';
    import { mailWorkout } from '../mail-workout.js';
    ${body('modules')}`,
  'typed/package.json': { jest: { preset: 'ts-jest' } },
  'typed/tsconfig.json': {
    compilerOptions: {
      strict: true,
      esModuleInterop: true,
      types: ['node'],
      typeRoots: [join(root, 'node_modules/@types')],
    },
  },
  'typed/typed.test.ts': `import { deepStrictEqual } from 'node:assert';
    import { backend, base64 } from 'sevenbit';
    import crc32 from 'sevenbit/compat/buffer-crc32';
    import libqp, { encode } from 'sevenbit/compat/libqp';
    declare function test(name: string, body: () => void): void;
    test('typed', () => {
      const results: [boolean, string, number, boolean] = [backend().native, base64.encode('cat'), crc32.unsigned('cat'), libqp.encode === encode];
      deepStrictEqual(results, [true, 'Y2F0', 2656977832, true]);
    });`,
});

const JEST = { 29: tool('jest29/bin/jest.js'), 30: tool('jest/bin/jest.js') };
const JSDOM = { 29: tool('jest29-environment-jsdom'), 30: tool('jest-environment-jsdom') };

function jest(version, folder, flags = [], env = {}) {
  const places = ['--config', join(folder, 'package.json'), '--cacheDirectory', join(project, 'cache')];
  runIn(project, ['node', JEST[version], '--runInBand', ...places, ...flags], env);
}

function expectReport(folder, backend) {
  const { main, mail } = JSON.parse(readFileSync(join(project, folder, 'report.json'), 'utf8'));
  expectWorkout(main, backend);
  expectMailWorkout(mail);
}

test.each([29, 30])('Jest %i runs the addon', (version) => {
  jest(version, 'common');
  expectReport('common', NATIVE);
});

test.each([29, 30])('Jest %i runs the addon in jsdom', (version) => {
  jest(version, 'common', ['--env', JSDOM[version]]);
  expectReport('common', NATIVE);
});

test('Jest runs the fallback in jsdom', () => {
  jest(30, 'common', ['--env', JSDOM[30]], { SEVENBIT_BACKEND: 'ts' });
  expectReport('common', fallbackBecause(/SEVENBIT_BACKEND/));
});

test('Jest runs the addon from ES modules', () => {
  jest(30, 'modules', [], { NODE_OPTIONS: '--experimental-vm-modules' });
  expectReport('modules', NATIVE);
});

test('ts-jest checks the types and runs the addon', () => {
  expect(() => jest(30, 'typed')).not.toThrow();
});
