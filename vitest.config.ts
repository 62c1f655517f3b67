import { defineConfig } from 'vitest/config';

export default defineConfig({
  test: {
    include: ['test/**/*.test.ts'],
    // Many tests wait for other processes or for a server, so it takes more workers than cores to keep those busy.
    maxWorkers: 3,
    // Loading the library anew for each file would take a minute in all. So a test must undo what it stubs.
    isolate: false,
    execArgv: ['--max-semi-space-size=64', '--min-semi-space-size=32'],
    // Generous, because these only catch hangs. Speed is measured in the benchmark.
    testTimeout: 240_000,
    hookTimeout: 240_000,
  },
});
