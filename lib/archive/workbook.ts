import { dirname, join, namedDataFolders, resolve, workingFolder } from '#platform/paths';
import { exists } from '../platform/folders.js';

/** The nearest folder, from here upwards, that has a `notebooks` folder; or else here. */
export function findWorkbook(from: string = workingFolder()): string {
  for (let folder = resolve(from); ; folder = dirname(folder)) {
    if (exists(join(folder, 'notebooks'))) return folder;
    if (dirname(folder) === folder) return resolve(from);
  }
}

/** Where a workbook keeps what can be made again: its Python environment and its caches. */
export function stateFolder(workbook: string): string {
  return join(workbook, '.ionobook');
}

/** Where real files are looked for: the folders in IONOBOOK_DATA, or else the workbook's `data`. */
export function dataFolders(workbook: string): string[] {
  const named = namedDataFolders();
  return named.length > 0 ? named : [join(workbook, 'data')];
}
