import { disk } from '#platform/disk';
import { join } from '#platform/paths';
import type { Stats } from './disk.js';
import { withFile } from './files.js';

export function exists(path: string): boolean {
  return disk.exists(path);
}

export function isLink(path: string): boolean {
  return disk.isLink(path);
}

/** A link to something that is not there, as on a disk that is not mounted. */
export function isDangling(path: string): boolean {
  return !disk.exists(path) && isLink(path);
}

export function isFolder(path: string): boolean {
  return disk.exists(path) && disk.stats(path).isDirectory();
}

/** The names in a folder, in order. With `recursive`, the paths from it of all that lies below. */
export function namesIn(folder: string, recursive = false): string[] {
  return withFile(folder, () => disk.namesIn(folder, recursive)).sort();
}

/** Our own files, which are no input. */
const OWN_FILES = /^\.|^node_modules$|\.(parquet|json|jsonl)$/;

export function* filesUnder(
  folder: string,
  visited: Set<string> = new Set(),
  skipped: RegExp = OWN_FILES,
): Generator<[string, Stats]> {
  // Links may lead in a circle, or to one folder twice.
  const real = disk.realPath(folder);
  if (visited.has(real)) return;
  visited.add(real);
  for (const name of namesIn(folder)) {
    if (skipped.test(name)) continue;
    const path = join(folder, name);
    const stats = disk.exists(path) ? disk.stats(path) : undefined;
    if (stats?.isDirectory()) yield* filesUnder(path, visited, skipped);
    else if (stats?.isFile()) yield [path, stats];
  }
}

/** Where files may be out of reach under some folders: paths that lead nowhere, and folders with nothing in them. */
export function gapsUnder(folders: readonly string[]): Record<'absent' | 'empty', string[]> {
  const gaps = { absent: [] as string[], empty: [] as string[] };
  const visited = new Set<string>();
  const visit = (path: string): void => {
    if (!disk.exists(path)) gaps.absent.push(path);
    if (!isFolder(path) || visited.has(disk.realPath(path))) return;
    visited.add(disk.realPath(path));
    const names = namesIn(path);
    if (names.every((name) => name.startsWith('.'))) gaps.empty.push(path);
    for (const name of names) if (!OWN_FILES.test(name)) visit(join(path, name));
  };
  for (const folder of folders) visit(folder);
  return gaps;
}
