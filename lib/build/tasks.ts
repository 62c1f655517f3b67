import { existsSync } from 'node:fs';
import { buildSync } from 'esbuild';

import { build } from './build.js';
import { runNode, TSC } from './run.js';
import { compileWasm } from './wasm.js';

const CLI = 'dist/cli/bin.js';
const VITEST = 'node_modules/vitest/vitest.mjs';
const BENCH = '.ionobook/bench';
const UPKEEP = '.ionobook/upkeep';
const PROJECTS = ['.', 'lib/build', 'lib/book/browser'];

function bundlePrograms(entryPoints: string[], outdir: string): void {
  // The platform stays in dist, from where it finds the package's files.
  const external = ['#platform/*'];
  buildSync({ entryPoints, outdir, external, bundle: true, platform: 'node', format: 'esm', packages: 'external' });
}

function upkeep(job: string): Promise<void> {
  bundlePrograms(['lib/build/upkeep.ts'], UPKEEP);
  return runNode(`${UPKEEP}/upkeep.js`, job);
}

/** What each npm script does once the packages are installed and the library is built. */
const TASKS: Readonly<Record<string, (args: readonly string[]) => Promise<void>>> = {
  prepare: async (): Promise<void> => {},
  build: async (): Promise<void> => {},
  start: (args: readonly string[]): Promise<void> => runNode(CLI, 'book', ...args),
  lab: (args: readonly string[]): Promise<void> => runNode(CLI, 'lab', ...args),
  ionobook: (args: readonly string[]): Promise<void> => runNode(CLI, ...args),
  docs: (): Promise<void> => upkeep('docs'),
  notebooks: (): Promise<void> => upkeep('notebooks'),
  wasm: compileWasm,
  async test(args: readonly string[]): Promise<void> {
    // The book's tests skip where there is none, but must not read a stale one. With a filter, only the named tests run.
    if (args.length === 0 && existsSync('book/index.html')) await runNode(CLI, 'book');
    await runNode(VITEST, 'run', ...args);
  },
  async bench(args: readonly string[]): Promise<void> {
    bundlePrograms(['test/bench/run.ts', 'test/bench/ours.ts'], BENCH);
    await runNode(`${BENCH}/run.js`, ...args);
  },
  async typecheck(): Promise<void> {
    for (const project of PROJECTS) await runNode(TSC, '--noEmit', '-p', project);
  },
};

const [task, ...args] = process.argv.slice(2);
void build().then(() => TASKS[task](args));
