import { existsSync, readdirSync, readFileSync, realpathSync, type Stats, statSync } from 'node:fs';
import { join } from 'node:path';
import { groupBy } from '../core/columns.js';
import { DataError } from '../core/errors.js';
import { stationKey } from '../core/join.js';
import { type Holding, holdingsOf } from './catalogue-entry.js';
import { withFile, writeText } from './files.js';

/** A holding, and the file that it is in. */
export interface CatalogueEntry extends Holding {
  readonly file: string;
}

/** By path: what a file held when it had this size and date. */
type Cache = Record<string, { readonly stamp: string; readonly holdings: readonly Holding[] }>;

/** A cache of any other version is made again. */
const CACHE_VERSION = 2;

function* filesUnder(folder: string, visited: Set<string>): Generator<[string, Stats]> {
  // Links may lead in a circle, or to one folder twice.
  const real = realpathSync(folder);
  if (visited.has(real)) return;
  visited.add(real);
  for (const name of withFile(folder, () => readdirSync(folder)).sort()) {
    if (name.startsWith('.') || name.endsWith('.part') || name === 'node_modules') continue;
    const path = join(folder, name);
    const stats = existsSync(path) ? statSync(path) : undefined;
    if (stats?.isDirectory()) yield* filesUnder(path, visited);
    else if (stats?.isFile()) yield [path, stats];
  }
}

function readCache(file: string): Cache {
  try {
    const { formatVersion, files } = JSON.parse(readFileSync(file, 'utf8'));
    return formatVersion === CACHE_VERSION ? files : {};
  } catch {
    return {};
  }
}

function writeCache(file: string, files: Cache): void {
  try {
    writeText(file, [JSON.stringify({ formatVersion: CACHE_VERSION, files })]);
  } catch (error) {
    // A read-only workbook only costs time.
    if (!(error instanceof DataError)) throw error;
  }
}

/** The GNSS files under some folders, in any layout and under any names, by kind, station and day. */
export class Catalogue {
  private readonly byKind: ReadonlyMap<string, readonly CatalogueEntry[]>;

  /** With a `cacheFile`, only new and changed files are opened. */
  constructor(folders: readonly string[], cacheFile?: string) {
    const known = cacheFile ? readCache(cacheFile) : {};
    const current: Cache = {};
    const visited = new Set<string>();
    for (const folder of folders.filter((path) => existsSync(path))) {
      for (const [file, { size, mtimeMs }] of filesUnder(folder, visited)) {
        const stamp = `${size} ${mtimeMs}`;
        current[file] = known[file]?.stamp === stamp ? known[file] : { stamp, holdings: holdingsOf(file) };
      }
    }
    if (cacheFile && Object.keys(current).some((file) => current[file] !== known[file])) writeCache(cacheFile, current);
    const entries = Object.entries(current).flatMap(([file, { holdings }]) =>
      holdings.map((holding) => ({ ...holding, file })),
    );
    this.byKind = groupBy(entries, ({ kind }) => kind);
  }

  /** The entries of a kind that touch a span of days, and are of one station if it is named. */
  find(
    kind: Holding['kind'],
    [first, last]: Holding['days'] = [0, Number.POSITIVE_INFINITY],
    station?: string,
  ): CatalogueEntry[] {
    const key = station && stationKey(station);
    return (this.byKind.get(kind) ?? []).filter(
      (entry) => entry.days[0] <= last && entry.days[1] >= first && (!key || entry.station === key),
    );
  }
}
