import { spawnSync } from 'node:child_process';
import { expect, test } from 'vitest';

function header(args, input) {
  const { status, stdout } = spawnSync(process.execPath, ['bin/sevenbit.js', 'header', ...args], { input });
  return [status, stdout.toString()];
}

test('header --decode reads raw bytes by their label, and else by the fallback', () => {
  const input = Buffer.from('Subject: \xe4\xc1 =?latin1?Q?\xe4?=\n', 'latin1');
  expect(header(['-d'], input)).toEqual([0, 'Subject: äÁ ä\n']);
  expect(header(['-d', '--fallback-charset', 'koi8-r'], input)).toEqual([0, 'Subject: Да ä\n']);
});

test('header refuses a fallback that is unknown or has no use', () => {
  expect(header(['-d', '--fallback-charset', 'nonesuch', 'a'])).toEqual([2, '']);
  expect(header(['--fallback-charset', 'koi8-r', 'a'])).toEqual([2, '']);
});
