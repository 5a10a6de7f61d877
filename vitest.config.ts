import { defineConfig } from 'vitest/config';

export default defineConfig({
  test: {
    include: ['{packages,plugins}/*/src/**/*.test.ts', 'test/**/*.test.ts'],
    setupFiles: ['test/support/seed.ts'],
    maxWorkers: '100%',
    // Generous, so that a busy machine never fails a test: speed is the benchmarks' business.
    testTimeout: 180_000,
    hookTimeout: 180_000,
    coverage: {
      include: ['{packages,plugins}/*/src/**/*.ts'],
      exclude: ['**/*.fixture.ts'],
      reporter: ['text-summary', 'html'],
    },
  },
});
