// The tests that need more than Node and a compiler: other programs, other packages, or much time and memory.
import { defineConfig } from 'vitest/config';

export default defineConfig({
  test: {
    include: ['test/external/**/*.test.ts'],
    // By default, two cores would run one file at a time.
    maxWorkers: '100%',
    server: { deps: { external: [/\/dist\//] } },
    testTimeout: 300_000,
    hookTimeout: 300_000,
  },
});
