import { readFileSync } from 'node:fs';
import { basename, dirname } from 'node:path';
import { fileURLToPath } from 'node:url';

/** The path of a file that ships with ionobook, given from the package's root. */
export function packageFile(relativePath: string): string {
  return fileURLToPath(new URL(`../../../${relativePath}`, import.meta.url));
}

export function packageVersion(): string {
  return JSON.parse(readFileSync(packageFile('package.json'), 'utf8')).version;
}

/** Where our own dependencies can be, and ionobook itself: in a checkout, a project or a global install. */
export function packageFolders(): string[] {
  const above = dirname(packageFile('.'));
  return [packageFile('node_modules'), ...(basename(above) === 'node_modules' ? [above] : [])];
}

/** A file that the build has made. */
export function builtText(path: string): string {
  return readFileSync(packageFile(`dist/${path}`), 'utf8');
}
