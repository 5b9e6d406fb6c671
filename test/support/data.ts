import { createHash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';

/** The folder of public test files. Tests that read it use `describe.skipIf(!dataFolder)`. */
export const dataFolder = process.env.SEVENBIT_TEST_DATA;

export const readData = (path) => readFileSync(join(dataFolder, path));

/** Pairs of a file's path and what it holds. */
export const expectedResults = () => (dataFolder ? Object.entries(JSON.parse(readData('expected.json'))) : []);

export const sha256 = (data) => createHash('sha256').update(data).digest('hex');
