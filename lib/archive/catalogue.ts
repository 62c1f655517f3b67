import { existsSync, readdirSync, realpathSync, type Stats, statSync } from 'node:fs';
import { join } from 'node:path';
import { groupBy } from '../core/columns.js';
import { stationKey } from '../core/join.js';
import { withFile } from '../platform/files.js';
import { type Holding, type Survey, surveyFile } from './catalogue-entry.js';
import { FileCache } from './file-cache.js';

/** A holding, and the file that it is in. */
export interface CatalogueEntry extends Holding {
  readonly file: string;
}

const CACHE_VERSION = 3;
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

export function filesOf(entries: readonly CatalogueEntry[]): string[] {
  return [...new Set(entries.map(({ file }) => file))];
}

/** The GNSS files under some folders, in any layout and under any names, by kind, station and day. */
export class Catalogue {
  /** Why files that should be GNSS data, by their name or their first lines, cannot be used. */
  readonly refusals: string[] = [];
  private readonly byKind: ReadonlyMap<string, readonly CatalogueEntry[]>;

  /** With a `cacheFile`, only new and changed files are opened. */
  constructor(folders: readonly string[], cacheFile?: string) {
    const cache = new FileCache<Survey>(cacheFile, CACHE_VERSION);
    const entries: CatalogueEntry[] = [];
    const visited = new Set<string>();
    for (const folder of folders.filter((path) => existsSync(path))) {
      for (const [file, stats] of filesUnder(folder, visited)) {
        const { holdings, refusals } = cache.get(file, surveyFile, stats);
        entries.push(...holdings.map((holding) => ({ ...holding, file })));
        this.refusals.push(...refusals);
      }
    }
    cache.save();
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
