import { existsSync, lstatSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import {
  type Cell,
  isTagged,
  type Notebook,
  notebookFiles,
  notebookText,
  readNotebook,
} from '../kernel/notebook-file.js';
import { withFile } from '../platform/files.js';
import { packageFile } from '../platform/package-files.js';

const IGNORED = ['.ionobook/', '.ipynb_checkpoints/', 'book/', 'data/', 'node_modules/', 'runs/'];
const ABOUT_DATA =
  'Put RINEX, orbit and index files here, in any layout and under any names. The notebooks find them.\n';

/** The names of the files, by what became of them. */
export type Copied = Record<'written' | 'same' | 'kept', string[]>;

/** Each worked answer gives way to an empty cell. */
function forStudents(notebook: Notebook): Notebook {
  const cells = notebook.cells.flatMap((cell): Cell[] => {
    if (!isTagged(cell, 'answer')) return [cell];
    if (cell.cell_type !== 'code') return [];
    return [
      { cell_type: 'code', id: cell.id, metadata: {}, source: '// Your answer', outputs: [], execution_count: null },
    ];
  });
  return { ...notebook, cells };
}

/** Copies the workbook into a folder. No file that is there already is touched. */
export function copyWorkbook(folder: string, isForStudents: boolean): Copied {
  const notebooks = notebookFiles(packageFile('.')).map((file) => [
    join('notebooks', basename(file)),
    isForStudents ? notebookText(forStudents(readNotebook(file))) : readFileSync(file, 'utf8'),
  ]);
  const copied: Copied = { written: [], same: [], kept: [] };
  for (const [name, text] of [
    ...notebooks,
    [join('data', 'README.txt'), ABOUT_DATA],
    ['.gitignore', `${IGNORED.join('\n')}\n`],
  ]) {
    const file = join(folder, name);
    withFile(file, () => {
      mkdirSync(dirname(file), { recursive: true });
      if (lstatSync(file, { throwIfNoEntry: false })) {
        copied[existsSync(file) && readFileSync(file, 'utf8') === text ? 'same' : 'kept'].push(name);
        return;
      }
      writeFileSync(file, text, { flag: 'wx' });
      copied.written.push(name);
    });
  }
  return copied;
}
