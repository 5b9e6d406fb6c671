import { join } from 'node:path';
import { expect, test } from 'vitest';
import { run } from '../../../scripts/support/run.js';
import { checkSymbolVersions } from '../../../scripts/support/symbol-versions.js';
import { temporaryFolders } from './support.ts';

const folder = temporaryFolders()('libraries');

function compile(input) {
  const file = join(folder, 'library.so');
  run('g++', ['-shared', '-fPIC', '-xc++', '-', '-o', file], { input });
  return file;
}

test('old symbols pass', () => {
  const file = compile('#include <string>\nstd::string f(const char* text) { return text; }');
  expect(() => checkSymbolVersions(file)).not.toThrow();
});

test.each([
  ['GLIBC_2.30', '#include <unistd.h>\nint f() { return gettid(); }'],
  ['GLIBCXX_3.4.26', '#include <sstream>\nvoid* f() { return new std::ostringstream; }'],
])('%s is refused', (version, source) => {
  const file = compile(source);
  expect(() => checkSymbolVersions(file)).toThrow(version);
});
