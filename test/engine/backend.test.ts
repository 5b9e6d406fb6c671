import { backend } from 'sevenbit';
import { expect, test } from 'vitest';

test('the back end is the one that this run is for', () => {
  const name = process.env.SEVENBIT_BACKEND;
  expect(backend()).toMatchObject({ name, native: name !== 'ts' });
});
