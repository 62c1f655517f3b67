import { defineConfig } from 'vitest/config';

export default defineConfig({
  // The tests take the library from its source, and so its platform too.
  resolve: { alias: { '#platform': `${import.meta.dirname}/lib/platform/node` } },
  test: {
    include: ['test/**/*.test.ts'],
    // Most tests wait for other processes, so the default of one core less than there are would leave it idle.
    maxWorkers: 2,
    // Loading the library anew for each file would take a minute in all. So a test must undo what it stubs.
    isolate: false,
    execArgv: ['--max-semi-space-size=64', '--min-semi-space-size=32'],
    // Generous, because these only catch hangs. Speed is measured in the benchmark.
    testTimeout: 240_000,
    hookTimeout: 240_000,
  },
});
