import { groupBy } from '../core/columns.js';
import { stationKey } from '../core/join.js';
import { exists, filesUnder } from '../platform/folders.js';
import { type Holding, type Survey, surveyFile } from './catalogue-entry.js';
import { FileCache } from './file-cache.js';

/** A holding, and the file that it is in. */
export interface CatalogueEntry extends Holding {
  readonly file: string;
}

const CACHE_VERSION = 7;
/** Our own files. JSON is looked into, since X-ray flux comes so. */
const NO_INPUT = /^\.|^node_modules$|\.(parquet|jsonl)$/;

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
    for (const folder of folders.filter((path) => exists(path))) {
      for (const [file, stats] of filesUnder(folder, visited, NO_INPUT)) {
        const { holdings, refusals } = cache.get(file, surveyFile, stats);
        entries.push(...holdings.map((holding) => ({ ...holding, file })));
        this.refusals.push(...refusals);
      }
    }
    cache.save();
    this.byKind = groupBy(entries, ({ kind }) => kind);
  }

  /**
   * The entries of a kind, of one station if it is named. With a span of days, those that serve it: they touch it,
   * and if they are orbits they have one of `systems`.
   */
  find(kind: Holding['kind'], days?: Holding['days'], station?: string, systems = 'G'): CatalogueEntry[] {
    const key = station && stationKey(station);
    const serves = (entry: CatalogueEntry, [first, last]: Holding['days']): boolean =>
      entry.days[0] <= last &&
      entry.days[1] >= first &&
      (kind !== 'orbits' || Boolean(entry.systems?.some((one) => systems.includes(one))));
    return (this.byKind.get(kind) ?? []).filter(
      (entry) => (!days || serves(entry, days)) && (!key || entry.station === key),
    );
  }
}
