import { basename, join } from 'node:path';
import { packageFile } from '#platform/package-files';
import { requireFolder } from '#platform/writable';
import { faultOf } from '../core/errors.js';
import { type Cell, isTagged, type Notebook, notebookText } from '../kernel/notebook.js';
import { notebookFiles, readNotebook } from '../kernel/notebook-file.js';
import { beginsWith, latin1Text } from '../platform/bytes.js';
import { peek, readBytes, readUtf8, removeDrafts, writeTogether } from '../platform/files.js';
import { exists, isLink } from '../platform/folders.js';

const IGNORED = ['.ionobook/', '.ipynb_checkpoints/', 'book/', 'data/', 'node_modules/', 'runs/'];
const ABOUT_DATA =
  'Put RINEX, orbit and index files here, in any layout and under any names. The notebooks find them.\n';

/** Whether a file begins as a notebook and cannot be read as one, as the copy of another release that was cut short. */
export function isBrokenNotebook(file: string): boolean {
  if (!file.endsWith('.ipynb') || !exists(file)) return false;
  return latin1Text(peek(file), 0, 1) === '{' && faultOf(() => readNotebook(file)) !== undefined;
}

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

/** What to do with a file of the workbook, given what is there. */
function fateOf(file: string, content: Buffer): keyof Copied {
  if (!exists(file)) return isLink(file) ? 'kept' : 'written';
  const found = readBytes(file);
  if (content.equals(found)) return 'same';
  // A notebook that stops in the middle of ours was cut by a full disk, and holds nothing of its user's.
  const isCut = found.length < content.length - 1 && beginsWith(content, found);
  return isCut && file.endsWith('.ipynb') ? 'written' : 'kept';
}

/** Copies the workbook into a folder, whole or not at all. No file of the user's is touched. */
export function copyWorkbook(folder: string, isForStudents: boolean): Copied {
  const notebooks = notebookFiles(packageFile('.')).map((file) => [
    join('notebooks', basename(file)),
    isForStudents ? notebookText(forStudents(readNotebook(file))) : readUtf8(file),
  ]);
  const copied: Copied = { written: [], same: [], kept: [] };
  const missing: [file: string, content: Buffer[]][] = [];
  for (const [name, text] of [
    ...notebooks,
    [join('data', 'README.txt'), ABOUT_DATA],
    ['.gitignore', `${IGNORED.join('\n')}\n`],
  ]) {
    const [file, content] = [join(folder, name), Buffer.from(text)];
    const fate = fateOf(file, content);
    copied[fate].push(name);
    if (fate === 'written') missing.push([file, [content]]);
  }
  if (missing.length === 0) return copied;
  removeDrafts(missing.map(([file]) => file));
  requireFolder(folder);
  writeTogether(missing);
  return copied;
}
