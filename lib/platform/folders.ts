import { existsSync, readdirSync, realpathSync, type Stats, statSync } from 'node:fs';
import { join } from 'node:path';
import { withFile } from './files.js';

export function exists(path: string): boolean {
  return existsSync(path);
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
