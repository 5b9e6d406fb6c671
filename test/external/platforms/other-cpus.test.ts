import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, describe, expect, test } from 'vitest';
import { prepareFor } from '../../../scripts/support/other-cpus.js';
import { ENTRY_RESULTS, expectMailWorkout, expectWorkout, fallbackBecause, runForJson } from './support.ts';

describe.skipIf(!process.env.SEVENBIT_TEST_SLOW).each(['s390x', 'armv7l'])('an emulated %s', (cpu) => {
  let start: (program: string, env?: object) => unknown;

  beforeAll(() => {
    const { folder, command } = prepareFor(cpu);
    start = (program, env) => runForJson(folder, [...command, program], env);
    // entries.js sums this file.
    writeFileSync(join(folder, 'check.txt'), '123456789');
  });

  test('runs the addon', () => expectWorkout(start('main.js'), { name: 'scalar', native: true }));

  test('runs the fallback', () => {
    expectWorkout(start('main.js', { SEVENBIT_BACKEND: 'ts' }), fallbackBecause(/SEVENBIT_BACKEND/));
  });

  test('runs the other entries', () => {
    expect(start('entries.js')).toEqual(ENTRY_RESULTS);
    expectMailWorkout(start('mail.js'));
  });

  if (cpu === 'armv7l') {
    test('throws a LimitError for a string that 32 bits cannot hold', () => {
      const outcomes = { hex: 'ERR_LIMIT', base64: 'ERR_LIMIT', qp: 'ERR_LIMIT' };
      expect(start('long-strings.js')).toEqual({ longest: 2 ** 28 - 16, outcomes });
    });
  }
});
