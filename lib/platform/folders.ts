import { existsSync, lstatSync, readdirSync, realpathSync, type Stats, statSync } from 'node:fs';
import { join } from 'node:path';
import { withFile } from './files.js';

export function exists(path: string): boolean {
  return existsSync(path);
}

export function isLink(path: string): boolean {
  try {
    return lstatSync(path).isSymbolicLink();
  } catch {
    return false;
  }
}

/** A link to something that is not there, as on a disk that is not mounted. */
export function isDangling(path: string): boolean {
  return !existsSync(path) && isLink(path);
}

export function isFolder(path: string): boolean {
  return existsSync(path) && statSync(path).isDirectory();
}

/** The names in a folder, in order. With `recursive`, the paths from it of all that lies below. */
export function namesIn(folder: string, recursive = false): string[] {
  return withFile(folder, () => readdirSync(folder, { recursive, encoding: 'utf8' })).sort();
}

/** Our own files, which are no input. */
const OWN_FILES = /^\.|^node_modules$|\.(parquet|json|jsonl)$/;

export function* filesUnder(
  folder: string,
  visited: Set<string> = new Set(),
  skipped: RegExp = OWN_FILES,
): Generator<[string, Stats]> {
  // Links may lead in a circle, or to one folder twice.
  const real = realpathSync(folder);
  if (visited.has(real)) return;
  visited.add(real);
  for (const name of withFile(folder, () => readdirSync(folder)).sort()) {
    if (skipped.test(name)) continue;
    const path = join(folder, name);
    const stats = existsSync(path) ? statSync(path) : undefined;
    if (stats?.isDirectory()) yield* filesUnder(path, visited, skipped);
    else if (stats?.isFile()) yield [path, stats];
  }
}

/** Where files may be out of reach under some folders: paths that lead nowhere, and folders with nothing in them. */
export function gapsUnder(folders: readonly string[]): Record<'absent' | 'empty', string[]> {
  const gaps = { absent: [] as string[], empty: [] as string[] };
  const visited = new Set<string>();
  const visit = (path: string): void => {
    if (!existsSync(path)) gaps.absent.push(path);
    if (!isFolder(path) || visited.has(realpathSync(path))) return;
    visited.add(realpathSync(path));
    const entries = withFile(path, () => readdirSync(path, { withFileTypes: true }));
    if (entries.every(({ name }) => name.startsWith('.'))) gaps.empty.push(path);
    for (const entry of entries) if (!entry.isFile() && !OWN_FILES.test(entry.name)) visit(join(path, entry.name));
  };
  for (const folder of folders) visit(folder);
  return gaps;
}
