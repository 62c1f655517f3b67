import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { withFile } from '../archive/files.js';
import { readJson } from '../archive/json-file.js';
import { DataError } from '../core/errors.js';

/** Jupyter stores text whole or as a list of lines. */
export type Text = string | readonly string[];

export interface Output {
  readonly output_type: string;
  readonly name?: string;
  readonly text?: Text;
  readonly data?: Readonly<Record<string, unknown>>;
}

export interface Cell {
  readonly cell_type: 'code' | 'markdown' | 'raw';
  readonly id?: string;
  readonly metadata: { readonly tags?: readonly string[] };
  readonly source: Text;
  readonly outputs?: readonly Output[];
  readonly execution_count?: number | null;
}

/** The parts of an .ipynb file that we use. */
export interface Notebook {
  readonly cells: readonly Cell[];
  readonly metadata: Readonly<Record<string, unknown>>;
  readonly nbformat: number;
  readonly nbformat_minor: number;
}

export function joined(text: Text = ''): string {
  return typeof text === 'string' ? text : text.join('');
}

/** The notebooks of a workbook, in reading order. */
export function notebookFiles(workbook: string): string[] {
  const folder = join(workbook, 'notebooks');
  const names = withFile(folder, () => readdirSync(folder)).filter((name) => /^[^.].*\.ipynb$/.test(name));
  if (names.length === 0) throw new DataError({ file: folder }, 'has no notebooks.', 'Run this in a workbook.');
  return names.sort().map((name) => join(folder, name));
}

export function readNotebook(file: string): Notebook {
  const notebook = readJson(file) as Notebook | null;
  if (notebook?.nbformat === 4 && Array.isArray(notebook.cells)) return notebook;
  throw new DataError({ file }, 'is not a Jupyter notebook of format 4.', 'Open and save it in JupyterLab.');
}

/** The first heading, and the paragraph under it. */
export function openingOf({ cells }: Notebook): { title: string | undefined; lead: string } {
  const [heading, lead = ''] = joined(cells.find((cell) => cell.cell_type === 'markdown')?.source).split('\n\n');
  return { title: /^# (.*)/.exec(heading)?.[1], lead: lead.replaceAll('\n', ' ') };
}

/** A copy of a notebook in which some fields of the `parameters` record have other values. */
export function withParameters(notebook: Notebook, values: Readonly<Record<string, unknown>>): Notebook {
  const source = `void Object.assign(parameters, ${JSON.stringify(values)} satisfies Partial<typeof parameters>);`;
  const injected: Cell = {
    cell_type: 'code',
    id: 'injected-parameters',
    metadata: {},
    source,
    outputs: [],
    execution_count: null,
  };
  const cells = notebook.cells.flatMap((cell) =>
    cell.metadata.tags?.includes('parameters') ? [cell, injected] : [cell],
  );
  return { ...notebook, cells };
}
