import { exists } from '../platform/folders.js';
import { delimiter, dirname, join, resolve } from '../platform/paths.js';

/** The nearest folder, from here upwards, that has a `notebooks` folder; or else here. */
export function findWorkbook(from: string = process.cwd()): string {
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
  const named = process.env.IONOBOOK_DATA?.split(delimiter).filter(Boolean) ?? [];
  return named.length > 0 ? named.map((folder) => resolve(folder)) : [join(workbook, 'data')];
}
