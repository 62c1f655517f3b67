import { join } from 'node:path';
import { beforeAll, expect, it } from 'vitest';
import { codeOf } from '../../lib/kernel/notebook.js';
import { nameOf, notebookFiles, readNotebook } from '../../lib/kernel/notebook-file.js';
import { compiler as ts } from '../../lib/kernel/tslab.js';
import { ROOT } from '../support/needs.js';

// The kernel's compiler and options, on all notebooks at once. In the kernel itself, each takes some seconds.

const OPTIONS = {
  module: ts.ModuleKind.ESNext,
  moduleResolution: ts.ModuleResolutionKind.Node10,
  target: ts.ScriptTarget.ES2022,
  lib: ['lib.es2022.d.ts'],
  types: ['node'],
  esModuleInterop: true,
  skipLibCheck: true,
  noEmit: true,
};
const IMPORT = /^import\s[^;]*;/gm;

/** Each cell opens a block, so it sees the cells before it, and may declare their names anew. Its imports go to the top. */
function asModule(cells) {
  const imports = cells.flatMap((cell) => cell.match(IMPORT) ?? []);
  const blocks = cells.map((cell) => `{\n${cell.replace(IMPORT, '')}\n;`);
  return [...imports, 'export {};', ...blocks, '}'.repeat(cells.length)].join('\n');
}

const NOTEBOOKS = notebookFiles(ROOT).map((file) => [nameOf(file), codeOf(readNotebook(file))]);
const WRONG = {
  'a wrong argument': [
    ["import { simulate } from 'ionobook';", 'simulate({ durationHours: "six" })'],
    /not assignable/,
  ],
  'a wrong field of an earlier cell': [['const day = { hours: 6 };', 'day.minutes'], /'minutes' does not exist/],
  'a name from a later cell': [['later + 1', 'const later = 1;'], /Cannot find name 'later'/],
};

let complaintsOf;
beforeAll(() => {
  const pathOf = (name) => join(ROOT, 'notebooks', `${name}.ts`).replaceAll('\\', '/');
  const all = [...NOTEBOOKS, ...Object.entries(WRONG).map(([name, [cells]]) => [name, cells])];
  const sources = new Map(all.map(([name, cells]) => [pathOf(name), asModule(cells)]));
  const host = ts.createCompilerHost(OPTIONS);
  const { readFile } = host;
  host.readFile = (file) => sources.get(file) ?? readFile(file);
  const program = ts.createProgram([...sources.keys()], OPTIONS, host);
  complaintsOf = (name) => {
    const source = program.getSourceFile(pathOf(name));
    return [...program.getSyntacticDiagnostics(source), ...program.getSemanticDiagnostics(source)].map(
      ({ start, messageText }) =>
        `${ts.flattenDiagnosticMessageText(messageText, ' ')} At: ${source.text.slice(start).split('\n')[0]}`,
    );
  };
});

it.each(NOTEBOOKS)('every cell of %s has sound types', (name) => {
  expect(complaintsOf(name)).toEqual([]);
});

it.each(Object.entries(WRONG))('%s is found', (name, [, complaint]) => {
  expect(complaintsOf(name)).toEqual([expect.stringMatching(complaint)]);
});
