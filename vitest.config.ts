import { dirname, join, relative, resolve } from 'node:path';
import { defineConfig, type Plugin } from 'vitest/config';
import { BaseSequencer, type TestSpecification } from 'vitest/node';

const LONG =
  /real\/(parameters|samples|likeness|climatology)|browser\/(agreement|book|live)|install|velocity|released|lab|store.test|fetch/;

/** A long file that started last would leave the other core idle. */
class LongFirst extends BaseSequencer {
  override async sort(files: TestSpecification[]): Promise<TestSpecification[]> {
    const isLong = ({ moduleId }: TestSpecification): number => Number(LONG.test(moduleId));
    return (await super.sort(files)).sort((a, b) => isLong(b) - isLong(a));
  }
}

const ROOT = import.meta.dirname;
/** These are bundled, and have no twin in dist. */
const UNBUILT = /^(build|book[/\\]browser)[/\\]/;

/** Tests name the source, and get its build as Node loads it: through the test runner, it would run at half the speed. */
const builtLibrary: Plugin = {
  name: 'built-library',
  enforce: 'pre',
  resolveId(source: string, importer?: string): string | undefined {
    if (!importer || !source.startsWith('.')) return undefined;
    const inLibrary = relative(join(ROOT, 'lib'), resolve(dirname(importer), source));
    return inLibrary.startsWith('..') || UNBUILT.test(inLibrary) ? undefined : join(ROOT, 'dist', inLibrary);
  },
};

export default defineConfig({
  plugins: [builtLibrary],
  test: {
    include: ['test/**/*.test.ts'],
    server: { deps: { external: [/\/dist\//] } },
    // Many tests wait for a server, a browser or a time-out, so there is one more worker than two cores would take.
    maxWorkers: 3,
    sequence: { sequencer: LongFirst },
    // Loading the library anew for each file would take a minute in all. So a test must undo what it stubs.
    isolate: false,
    execArgv: ['--max-semi-space-size=64', '--min-semi-space-size=32'],
    // Generous, because these only catch hangs. Speed is measured in the benchmark.
    testTimeout: 240_000,
    hookTimeout: 240_000,
  },
});
