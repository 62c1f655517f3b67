import { join } from 'node:path';
import { executeNotebook } from '../../lib/notebook/execute.js';
import { prepareJupyter } from '../../lib/notebook/jupyter/jupyter.js';
import { FIGURE_MIME } from '../../lib/notebook/mime.js';
import { joined, readNotebook } from '../../lib/notebook/notebook-file.js';
import { withParameters } from '../../lib/notebook/parameters.js';
import { ROOT } from './needs.js';

export async function jupyterWith(dataFolder = join(ROOT, 'data/scenarios')) {
  const jupyter = await prepareJupyter(ROOT, console.error);
  return { ...jupyter, env: { ...jupyter.env, IONOBOOK_DATA: dataFolder } };
}

export const notebookOf = (...sources) => ({
  cells: sources.map((source, i) => ({
    cell_type: 'code',
    id: `cell-${i}`,
    metadata: {},
    source,
    outputs: [],
    execution_count: null,
  })),
  metadata: { kernelspec: { name: 'ionobook', display_name: 'TypeScript (ionobook)', language: 'typescript' } },
  nbformat: 4,
  nbformat_minor: 5,
});

export async function runCells(...sources) {
  return executeNotebook(await jupyterWith(), join(ROOT, 'notebooks/scratch.ipynb'), notebookOf(...sources));
}

/** Runs one of the workbook's notebooks with other parameters, and with a folder of real files if one is given. */
export async function runNotebook(name, parameters = {}, dataFolder = undefined) {
  const file = join(ROOT, 'notebooks', `${name}.ipynb`);
  return executeNotebook(await jupyterWith(dataFolder), file, withParameters(readNotebook(file), parameters));
}

export const cellOf = (notebook, id) => notebook.cells.find((cell) => cell.id === id);
export const textOf = (cell, mime = 'text/plain') =>
  cell.outputs.map((output) => joined(output.text ?? output.data[mime])).join('');
export const figuresOf = (cell) => cell.outputs.flatMap((output) => output.data?.[FIGURE_MIME] ?? []);
