import { existsSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { findWorkbook } from '../../archive/workbook.js';
import { cellsHtml } from '../../book/cells.js';
import { notebookRunner } from '../../book/runner/run-notebook.js';
import { UsageError } from '../../core/errors.js';
import { pageHtml } from '../../figures/page.js';
import { isTagged, type Notebook, notebookText, openingOf, textOf } from '../../kernel/notebook.js';
import { nameOf, notebookFiles, readNotebook } from '../../kernel/notebook-file.js';
import { withParameters } from '../../kernel/parameter-values.js';
import { readChanges } from '../../kernel/parameters.js';
import { sha256, writeText } from '../../platform/files.js';
import type { Arguments, Command } from '../command.js';
import { DATA_FLAG, useDataFolders } from '../data-flag.js';
import { KERNEL_FLAG } from '../kernel-flag.js';
import { say } from '../output.js';
import { refuseOverwriting } from '../result-file.js';

function findNotebook(name: string): string {
  if (name.endsWith('.ipynb') && existsSync(name)) return resolve(name);
  const files = notebookFiles(findWorkbook());
  const exact = files.filter((file) => nameOf(file) === nameOf(name));
  const found = exact.length > 0 ? exact : files.filter((file) => nameOf(file).includes(nameOf(name)));
  if (found.length === 1) return found[0];
  const names = (found.length > 0 ? found : files).map(nameOf).join(', ');
  throw new UsageError(
    `${JSON.stringify(name)} names ${found.length > 0 ? 'several notebooks' : 'no notebook'}. Use one of: ${names}.`,
  );
}

/** Runs with other values get other names. */
function runName(file: string, words: readonly string[]): string {
  const plain = words.join(',');
  const label = /^[\w=.,-]{0,60}$/.test(plain) ? plain : sha256(plain).slice(0, 8);
  return [nameOf(file), label].filter(Boolean).join('_');
}

/** The other notebooks have no pages beside this one. */
function lonePage(run: Notebook, name: string): string {
  const body = cellsHtml(run).replace(/<a href="[^":]*\.html[^"]*">(.*?)<\/a>/g, '<i>$1</i>');
  return pageHtml(openingOf(run).title ?? name, body);
}

export const command: Command = {
  usage: 'NOTEBOOK [-p NAME=VALUE]... [--out FILE] [--data FOLDER] [--kernel]',
  details:
    'NOTEBOOK is a file, or a part of a name in the workbook, such as 40 or tour. The notebook itself is not changed.\n' +
    'Its tables and text are printed. A list is written with commas or as JSON, and a record as JSON.',
  files: [1, 1],
  flags: {
    parameter: {
      short: 'p',
      value: 'NAME=VALUE',
      isRepeatable: true,
      help: 'Another value for a parameter; may be repeated',
    },
    out: { value: 'FILE', help: "The copy, as .html or .ipynb (default: a page in the workbook's runs folder)" },
    ...DATA_FLAG,
    ...KERNEL_FLAG,
  },
  async run(args: Arguments): Promise<void> {
    useDataFolders(args);
    const file = findNotebook(args.files[0]);
    const workbook = findWorkbook(dirname(file));
    const words = args.flags.get('parameter') ?? [];
    const [out] = args.flags.get('out') ?? [join(workbook, 'runs', `${runName(file, words)}.html`)];
    if (!/\.(html|ipynb)$/.test(out)) throw new UsageError('--out must end in .html or .ipynb.');
    refuseOverwriting(args, 'out', [file, ...(existsSync(join(workbook, 'notebooks')) ? notebookFiles(workbook) : [])]);
    const notebook = readNotebook(file);
    const changed = words.length > 0 ? withParameters(notebook, readChanges(file, notebook, words)) : notebook;
    say(`Running ${nameOf(file)}.`);
    const run = await notebookRunner(workbook, { usesKernel: args.flags.has('kernel'), say })(file, changed);
    writeText(out, [out.endsWith('.html') ? lonePage(run, nameOf(file)) : notebookText(run)]);
    const outputs = run.cells.filter((cell) => !isTagged(cell, 'answer')).flatMap((cell) => cell.outputs ?? []);
    console.log(outputs.map((output) => textOf(output).trimEnd()).join('\n\n'));
    say(`The figures are in ${resolve(out)}`);
  },
};
