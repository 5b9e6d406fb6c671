// The test files of `npm test`, as paths from the root. They lie by subject, as lib/ does.
import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { root } from './run.js';

/** These start processes of their own, or test TypeScript that no back end changes. All others run on every back end. */
const RUN_ONCE = [
  'cli/',
  'compat/python/constants',
  'compat/python/files',
  'compat/python/keywords',
  'compat/python/types',
  'engine/addon',
  'engine/loading',
  'engine/warning',
  'fallback/runtime-throws',
  'mail/bodies/text-around-base64',
  'mail/charsets/decode-text',
  'mail/headers/',
  'mail/messages/',
  'mail/options',
  'mail/parameters/',
  'node/crc-files-neighbours',
  'package/',
];

const files = readdirSync(join(root, 'test'), { withFileTypes: true })
  .filter((entry) => entry.isDirectory() && entry.name !== 'external')
  .flatMap(({ name }) =>
    readdirSync(join(root, 'test', name), { recursive: true }).map((path) => `test/${name}/${path}`),
  )
  .map((path) => path.replaceAll('\\', '/'))
  .filter((path) => path.endsWith('.test.ts'));

export const runOnce = files.filter((path) => RUN_ONCE.some((start) => path.startsWith(`test/${start}`)));
export const runOnEveryBackend = files.filter((path) => !runOnce.includes(path));
