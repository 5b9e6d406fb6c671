import { createRequire } from 'node:module';
import { defineConfig } from 'vitest/config';
import { runOnce, runOnEveryBackend } from './scripts/support/test-files.js';

// Loading the addon here makes the run fail if it is missing, so the suite cannot pass by falling back.
function allBackends(): string[] {
  return [...createRequire(import.meta.url)('node-gyp-build')(import.meta.dirname).backends, 'ts'];
}

const backends = process.env.SEVENBIT_TEST_BACKENDS?.split(',') ?? allBackends();

// Vitest forks its workers from this path. scripts/test-on.js points it at a Node under an emulator.
process.execPath = process.env.SEVENBIT_TEST_NODE ?? process.execPath;

// The tests import the built package by its name, and Node loads it as it does for users.
const common = { server: { deps: { external: [/\/dist\//] } }, isolate: false, testTimeout: 120_000 };

// On Node the fallback leaves much to the runtime's routines. This runs its own loops, as an older browser would.
const pure = {
  ...common,
  name: 'pure',
  include: runOnEveryBackend.filter((path) => /\/(radix|crc|codec-shape|boundaries|runtime-routines)\.test/.test(path)),
  env: { SEVENBIT_BACKEND: 'ts' },
  setupFiles: ['test/support/no-routines.js'],
};

export default defineConfig({
  test: {
    maxWorkers: '100%',
    projects: [
      ...backends.map((name) => ({
        test: { ...common, name, include: runOnEveryBackend, env: { SEVENBIT_BACKEND: name } },
      })),
      ...(backends.includes('ts') ? [{ test: pure }] : []),
      { test: { ...common, name: 'once', include: runOnce } },
    ],
  },
});
