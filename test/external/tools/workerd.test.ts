import { join } from 'node:path';
import { build } from 'esbuild';
import { expect, test } from 'vitest';
import { expectMailWorkout, expectWorkout, fallbackBecause } from '../platforms/support.ts';
import { installedProject, runIn, tool, writeFiles } from './support.ts';

const project = writeFiles(installedProject('workerd'), {
  'worker.js': `import * as sevenbit from 'sevenbit';
    import * as mail from 'sevenbit/mail';
    import { mailWorkout } from './mail-workout.js';
    import { workout } from './workout.js';
    export default {
      async test() {
        const globals = [typeof WeakRef, typeof Buffer];
        console.log('report', JSON.stringify({ globals, main: await workout(sevenbit), mail: await mailWorkout(mail) }));
      },
    };`,
});

// Wrangler's conditions.
const conditions = ['workerd', 'worker', 'browser'];
await build({
  entryPoints: [join(project, 'worker.js')],
  outfile: join(project, 'bundle.js'),
  bundle: true,
  format: 'esm',
  conditions,
});

test.each([
  ['2024-01-01', [], ['undefined', 'undefined']],
  ['2025-10-01', [], ['function', 'undefined']],
  ['2025-10-01', ['nodejs_compat'], ['function', 'function']],
])('workerd of %s, with the flags %j, runs both entries', (date, flags, globals) => {
  writeFiles(project, {
    'config.capnp': `using Workerd = import "/workerd/workerd.capnp";
      const config :Workerd.Config = (services = [(name = "main", worker = (
        modules = [(name = "worker", esModule = embed "bundle.js")],
        compatibilityDate = "${date}",
        compatibilityFlags = ${JSON.stringify(flags)},
      ))]);`,
  });
  const output = runIn(project, ['sh', '-c', '"$0" test config.capnp 2>&1', tool('workerd/bin/workerd')]);
  const report = JSON.parse(/report (.*)/.exec(output)[1]);
  expect(report.globals).toEqual(globals);
  expectWorkout(report.main, fallbackBecause(/no native addons/));
  expectMailWorkout(report.mail);
});
