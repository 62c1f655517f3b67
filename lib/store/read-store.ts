import { groupBy } from '../core/columns.js';
import { DataError } from '../core/errors.js';
import { stationKey } from '../core/join.js';
import { namesIn } from '../platform/folders.js';
import { join } from '../platform/paths.js';
import {
  concatenateWindows,
  type StationWindows,
  WINDOW_MEASURES,
  type WindowColumns,
  type WindowMeasure,
} from '../tec/window-columns.js';
import { Part, type PartMetadata } from './format.js';

/** Some stations and months. By default, all. */
export interface Selection {
  readonly stations?: readonly string[];
  /** `2002-01` */
  readonly firstMonth?: string;
  readonly lastMonth?: string;
}

/** A results store in memory. It holds σ and not events, so any threshold can be applied to it. */
export interface Store<Measure extends WindowMeasure = WindowMeasure>
  extends Pick<PartMetadata, 'evidence' | 'indices' | 'climate' | 'settings' | 'warnings'> {
  readonly sources: readonly string[];
  readonly stations: readonly StationWindows<Measure>[];
}

export function isSelected(
  { station, month }: Pick<PartMetadata, 'station' | 'month'>,
  { stations, firstMonth, lastMonth }: Selection,
): boolean {
  return (
    month >= (firstMonth ?? month) &&
    month <= (lastMonth ?? month) &&
    (stations?.some((name) => stationKey(name) === station) ?? true)
  );
}

/** The files of a store, in order of station and month. */
export function partFiles(folder: string): { file: string; month: string }[] {
  const names = namesIn(folder, true);
  return names.flatMap((name) => {
    const month = /^[^.\\/][^\\/]*[\\/](\d{4}-\d\d)\.parquet$/.exec(name)?.[1];
    return month ? [{ file: join(folder, name), month }] : [];
  });
}

/** Loads a results store: all of it, or some stations, months and measures. */
export async function readStore<Measure extends WindowMeasure = WindowMeasure>(
  folder: string,
  options: Selection & { readonly measures?: readonly Measure[] } = {},
): Promise<Store<Measure>> {
  const measures = options.measures ?? (Object.keys(WINDOW_MEASURES) as Measure[]);
  const files = partFiles(folder).filter(({ month }) =>
    isSelected({ station: '', month }, { ...options, stations: undefined }),
  );
  const kindOf = ({ evidence, indices, climate, settings }: PartMetadata): string =>
    JSON.stringify([evidence, indices, climate, settings]);
  const read: PartMetadata[] = [];
  const stations: StationWindows<Measure>[] = [];
  // One station at a time, so that only its months are held twice.
  for (const own of groupBy(files, ({ file }) => join(file, '..')).values()) {
    const [months, first] = [[] as WindowColumns<Measure>[], read.length];
    for (const { file } of own) {
      const part = new Part(file);
      if (!isSelected(part.metadata, options)) break;
      if (kindOf(part.metadata) !== kindOf(read[0] ?? part.metadata)) {
        throw new DataError(
          { file },
          `was made with other settings or data than ${read[0].station} ${read[0].month}.`,
          'Run "ionobook process" on the whole store.',
        );
      }
      read.push(part.metadata);
      months.push(await part.read(measures));
    }
    const { station, position } = read.slice(first).find((metadata) => metadata.position) ?? {};
    if (station && position) stations.push({ station, position, ...concatenateWindows(months, measures) });
  }
  if (stations.length === 0)
    throw new DataError(
      { file: folder },
      'has no results for those stations and months.',
      'Run "ionobook process" first.',
    );
  const { evidence, indices, climate, settings } = read[0];
  return {
    evidence,
    indices,
    climate,
    settings,
    sources: [folder],
    stations,
    warnings: [...new Set(read.flatMap(({ warnings }) => warnings))],
  };
}
