import { readFileSync, writeFileSync } from 'node:fs';
import { runNode } from './run.js';

// The compiler is 100 MB, so it is no part of the install. What it makes is committed, and CI makes it again.
const COMPILER = 'assemblyscript@0.28.20';
const FOLDER = '.ionobook/assemblyscript';
const OPTIONS =
  '--enable simd --runtime stub --optimizeLevel 3 --converge --noAssert --use abort= --zeroFilledMemory --disableWarning 112';
const COMPILED = 'lib/wasm/compiled.ts';

function sourceOf(module: Buffer): string {
  const lines = (module.toString('base64').match(/.{1,112}/g) ?? []).map((line) => `  '${line}',\n`);
  const note = '// Made from the sources in assembly/ by "npm run wasm". Change those, and not this.';
  return `${note}\nexport const COMPILED_BASE64: string = [\n${lines.join('')}].join('');\n`;
}

/** Compiles lib/wasm/assembly. With `--check` it writes nothing, and fails unless the committed module is that one. */
export async function compileWasm(args: readonly string[]): Promise<void> {
  const npm = process.env.npm_execpath as string;
  await runNode(
    npm,
    'install',
    '--prefix',
    FOLDER,
    '--prefer-offline',
    '--no-audit',
    '--no-fund',
    '--loglevel=error',
    COMPILER,
  );
  const compiler = `${FOLDER}/node_modules/assemblyscript/bin/asc.js`;
  await runNode(compiler, 'lib/wasm/assembly/index.ts', '--outFile', `${FOLDER}/module.wasm`, ...OPTIONS.split(' '));
  const source = sourceOf(readFileSync(`${FOLDER}/module.wasm`));
  if (!args.includes('--check')) writeFileSync(COMPILED, source);
  else if (source !== readFileSync(COMPILED, 'utf8')) {
    console.error(`ionobook: ${COMPILED} is not what its sources give. Run "npm run wasm".`);
    process.exit(1);
  }
}
