import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { createLinter } from 'actionlint';
import { expect, test } from 'vitest';
import { root } from '../../../scripts/support/run.js';

const workflow = readFileSync(join(root, '.github/workflows/platforms.yml'), 'utf8');

/** npm's build of actionlint is older than the runners that we name. */
async function faultsOf(text) {
  const lint = await createLinter();
  return lint(text, 'platforms.yml').filter(({ kind }) => kind !== 'runner-label');
}

test('the release workflow passes actionlint', async () => {
  expect(await faultsOf(workflow)).toEqual([]);
  expect(await faultsOf(workflow.replace('matrix.image', 'matrix.misspelt'))).toHaveLength(1);
});
