import { defineConfig } from 'vitest/config';
import { BaseSequencer, type TestSpecification } from 'vitest/node';

const LONG = /real\/(parameters|samples|likeness|climatology)|browser\/(agreement|book|live)|install|velocity|released/;

/** A long file that started last would leave the other core idle. */
class LongFirst extends BaseSequencer {
  override async sort(files: TestSpecification[]): Promise<TestSpecification[]> {
    const isLong = ({ moduleId }: TestSpecification): number => Number(LONG.test(moduleId));
    return (await super.sort(files)).sort((a, b) => isLong(b) - isLong(a));
  }
}

export default defineConfig({
  // The tests take the library from its source, and so its platform too.
  resolve: { alias: { '#platform': `${import.meta.dirname}/lib/platform/node` } },
  test: {
    include: ['test/**/*.test.ts'],
    // Most tests wait for other processes, so the default of one core less than there are would leave it idle.
    maxWorkers: 2,
    sequence: { sequencer: LongFirst },
    // Loading the library anew for each file would take a minute in all. So a test must undo what it stubs.
    isolate: false,
    execArgv: ['--max-semi-space-size=64', '--min-semi-space-size=32'],
    // Generous, because these only catch hangs. Speed is measured in the benchmark.
    testTimeout: 240_000,
    hookTimeout: 240_000,
  },
});
