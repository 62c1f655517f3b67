import { delimiter, resolve } from 'node:path';

export { basename, dirname, isAbsolute, join, resolve } from 'node:path';

export function workingFolder(): string {
  return process.cwd();
}

/** The folders in IONOBOOK_DATA. */
export function namedDataFolders(): string[] {
  const named = process.env.IONOBOOK_DATA?.split(delimiter).filter(Boolean) ?? [];
  return named.map((folder) => resolve(folder));
}
