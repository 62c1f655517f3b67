import { defineConfig } from 'vitest/config';

export default defineConfig({
  test: {
    include: ['test/**/*.test.ts'],
    // Generous, because these only catch hangs. Speed is measured in the benchmark.
    testTimeout: 240_000,
    hookTimeout: 240_000,
  },
});
