import { defineConfig } from 'vitest/config';

export default defineConfig({
  test: {
    include: ['tests/**/*.test.ts'],
    // Tests wait for compilers and simulators; none of them asserts on time.
    testTimeout: 600_000,
    hookTimeout: 600_000,
    maxWorkers: 2,
    // Loading the sources anew for each file would take longer than most files' tests.
    isolate: false,
    experimental: { fsModuleCache: true, fsModuleCachePath: '.cache/vitest' },
  },
});
