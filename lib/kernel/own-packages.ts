import { existsSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { packageFolders } from '#platform/package-files';
import { compiler } from './tslab.js';

const LENT = /^(ionobook|simple-statistics|ml-matrix|ml-pca|@types(?=$|\/node))(\/|$)/;

function isInstalledAbove(folder: string, name: string): boolean {
  return (
    existsSync(join(folder, 'node_modules', name)) ||
    (dirname(folder) !== folder && isInstalledAbove(dirname(folder), name))
  );
}

/**
 * Lets the compiler find the types of our packages from a notebook in any folder, as NODE_PATH does for their code.
 * A copy that the user has installed goes first.
 */
export function lendOwnTypes(notebookFolder: string): void {
  const home = `${join(notebookFolder, 'node_modules').replaceAll('\\', '/')}/`;
  const lent = (path: string): string => {
    const rest = path.startsWith(home) ? path.slice(home.length) : '';
    const name = LENT.exec(rest)?.[1].replace('@types', '@types/node');
    if (!name || isInstalledAbove(notebookFolder, name)) return path;
    const lender = packageFolders().find((folder) => existsSync(join(folder, name)));
    return lender ? join(lender, rest) : path;
  };
  const { sys } = compiler;
  for (const method of ['fileExists', 'directoryExists', 'readFile', 'realpath'] as const) {
    const plain = sys[method];
    sys[method] = (path: string): unknown => plain(lent(path));
  }
  // The compiler would load every package under @types unasked, which takes a second.
  const { getDirectories } = sys;
  sys.getDirectories = (path: string): string[] =>
    getDirectories(lent(path)).filter((name) => !path.endsWith('@types') || name === 'node');
}
