import { existsSync, readdirSync } from 'node:fs';
import { basename, join } from 'node:path';
import { readJson } from '../archive/json-file.js';
import { DataError } from '../core/errors.js';
import { withFile } from '../platform/files.js';
import type { Cell, Notebook } from './notebook.js';

/** The notebooks of a workbook, in reading order. */
export function notebookFiles(workbook: string): string[] {
  const folder = join(workbook, 'notebooks');
  const names = withFile(folder, () => (existsSync(folder) ? readdirSync(folder) : [])).filter((name) =>
    /^[^.].*\.ipynb$/.test(name),
  );
  if (names.length === 0)
    throw new DataError(
      { file: folder },
      'has no notebooks.',
      'Make a workbook with "ionobook init FOLDER", and run this there.',
    );
  return names.sort().map((name) => join(folder, name));
}

export function nameOf(file: string): string {
  return basename(file, '.ipynb');
}

export function readNotebook(file: string): Notebook {
  const notebook = readJson(file) as Notebook | null;
  const isCell = (cell: Cell | null): boolean =>
    Boolean(cell?.metadata && cell.cell_type) && [cell?.source].flat().every((line) => typeof line === 'string');
  if (notebook?.nbformat === 4 && Array.isArray(notebook.cells) && notebook.cells.every(isCell)) return notebook;
  throw new DataError({ file }, 'is not a Jupyter notebook of format 4.', 'Open and save it in JupyterLab.');
}
