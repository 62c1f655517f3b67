import { join } from 'node:path';
import { vi } from 'vitest';
import { DirectRunner } from '../../lib/book/runner/direct.js';
import { FIGURE_MIME } from '../../lib/figures/mime.js';
import { executeNotebook } from '../../lib/kernel/execute.js';
import { prepareJupyter } from '../../lib/kernel/jupyter/jupyter.js';
import { joined, withoutOutputs } from '../../lib/kernel/notebook.js';
import { readNotebook } from '../../lib/kernel/notebook-file.js';
import { bareRunner } from './bare-run.js';
import { ROOT } from './needs.js';

const NO_DATA = join(ROOT, 'data/scenarios');

export async function jupyterWith() {
  const jupyter = await prepareJupyter(ROOT, console.error);
  return { ...jupyter, env: { ...jupyter.env, IONOBOOK_DATA: NO_DATA } };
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

export function runCellsDirectly(...sources) {
  const env = { ...process.env, IONOBOOK_DATA: NO_DATA };
  return new DirectRunner(env).run(join(ROOT, 'notebooks/scratch.ipynb'), notebookOf(...sources));
}

/** Runs one of the workbook's notebooks, exercises and all, with other parameters and a folder of real files. */
export async function runNotebook(name, parameters = {}, dataFolder = NO_DATA) {
  const notebook = withoutOutputs(readNotebook(join(ROOT, 'notebooks', `${name}.ipynb`)));
  const before = process.env.IONOBOOK_DATA;
  vi.stubEnv('IONOBOOK_DATA', dataFolder);
  try {
    const run = bareRunner(notebook.cells.filter((cell) => cell.cell_type === 'code'));
    await run(parameters, (data, cell) => void cell.outputs.push({ data }));
  } finally {
    vi.stubEnv('IONOBOOK_DATA', before);
  }
  return notebook;
}

export const cellOf = (notebook, id) => notebook.cells.find((cell) => cell.id === id);
export const textOf = (cell, mime = 'text/plain') =>
  cell.outputs.map((output) => joined(output.text ?? output.data[mime])).join('');
export const figuresOf = (cell) => cell.outputs.flatMap((output) => output.data?.[FIGURE_MIME] ?? []);
