import { lowerBound } from '../core/columns.js';
import { shortList, shortName, UsageError } from '../core/errors.js';
import { stationKey } from '../core/join.js';
import { DAY_S } from '../core/time.js';
import { BELGIAN_STATIONS } from '../simulation/belgian-network.js';
import type { StationWindows, WindowMeasure } from '../tec/window-columns.js';
import { MEASURES } from './format.js';
import { daysOfMonth } from './job.js';
import type { Selection } from './layout.js';
import { checkMonths, indicesOfMonths, simulatedMonths } from './process.js';
import type { Store } from './read-store.js';
import { fromPlanes, MEMORIES, reduceColumn, restoreColumn, toPlanes } from './reduced-columns.js';

// The reduced copy of a store that the book carries, from which the notebooks of the decade run in a browser.

type Column = WindowMeasure | 'timeGpsS' | 'satellite';

/** All of a copy but its columns. */
export interface StoreCopy extends Omit<Store, 'stations'> {
  /** Of the reader's own store, every station that it has, copied or not. The simulated decade has none. */
  readonly ownStations?: readonly string[];
  readonly months: Required<Pick<Selection, 'firstMonth' | 'lastMonth'>>;
  readonly stations: readonly (Pick<StationWindows, 'station' | 'position'> & { readonly satellites: string[] })[];
}

/** How a page reaches its book's copies. */
export interface CopySource {
  copies(): Promise<readonly StoreCopy[]>;
  column(copy: number, station: number, name: Column): Promise<Uint8Array>;
}

export const COPIED_MEASURES = Object.keys(MEMORIES) as WindowMeasure[];

let source: CopySource | undefined;

export function useCopies(given: CopySource | undefined): void {
  source = given;
}

const satellitesOf = ({ satellite }: StationWindows): string[] => [...new Set(satellite)];

export function describeCopy(store: Store, about: Pick<StoreCopy, 'months' | 'ownStations'>): StoreCopy {
  const stations = store.stations.map((one) => ({
    station: one.station,
    position: one.position,
    satellites: satellitesOf(one),
  }));
  // A book is published, and the folders of its author are no one's business.
  return { ...store, ...about, sources: about.ownStations ? store.sources.map(shortName) : store.sources, stations };
}

export function* reducedColumns(windows: StationWindows): Generator<[name: Column, bytes: Uint8Array]> {
  const places = new Map(satellitesOf(windows).map((satellite, place) => [satellite, place]));
  const rows = { ...windows, satellites: Uint16Array.from(windows.satellite.map((name) => places.get(name) ?? 0)) };
  yield ['timeGpsS', toPlanes(windows.timeGpsS)];
  yield ['satellite', toPlanes(rows.satellites)];
  for (const name of COPIED_MEASURES) yield [name, reduceColumn(windows[name], MEMORIES[name] ?? 0, rows)];
}

/** Whoever asks for a measure that is not there gets an error, and not a column of unknowns. */
function refusingOthers(windows: object): StationWindows {
  for (const name of MEASURES.filter((measure) => !(measure in windows))) {
    const get = (): never => {
      throw new UsageError(`The book's copy of the store has no ${name}. Run this notebook in JupyterLab to use it.`);
    };
    Object.defineProperty(windows, name, { get });
  }
  return windows as StationWindows;
}

async function restoreStation(
  { station, position, satellites: names }: StoreCopy['stations'][number],
  column: (name: Column) => Promise<Uint8Array>,
  { firstMonth, lastMonth }: Selection,
  measures: readonly WindowMeasure[],
): Promise<StationWindows> {
  const timeGpsS = fromPlanes(await column('timeGpsS'), Float64Array);
  const from = firstMonth ? lowerBound(timeGpsS, daysOfMonth(firstMonth)[0] * DAY_S) : 0;
  const to = lastMonth ? lowerBound(timeGpsS, (daysOfMonth(lastMonth)[1] + 1) * DAY_S) : timeGpsS.length;
  const rows = { timeGpsS, satellites: fromPlanes(await column('satellite'), Uint16Array) };
  const values: Record<string, Float32Array> = {};
  for (const name of COPIED_MEASURES.filter((one) => measures.includes(one)))
    values[name] = restoreColumn(await column(name), MEMORIES[name] ?? 0, rows).subarray(from, to);
  const satellite = Array.from(rows.satellites.subarray(from, to), (place) => names[place]);
  return refusingOthers({ station, position, timeGpsS: timeGpsS.subarray(from, to), satellite, ...values });
}

/** The stations and months of the first copy that `serves`, if there is one. */
async function restore(
  serves: (copy: StoreCopy) => boolean,
  selection: Selection,
  measures: readonly WindowMeasure[] = MEASURES,
): Promise<Store | undefined> {
  const [from, copies] = [source, (await source?.copies()) ?? []];
  const index = copies.findIndex(serves);
  if (!from || index < 0) return undefined;
  checkMonths(selection);
  const { ownStations: _, months: __, ...copy } = copies[index];
  const stations: StationWindows[] = [];
  for (const [i, one] of copy.stations.entries())
    if (selection.stations?.map(stationKey).includes(one.station) ?? true)
      stations.push(await restoreStation(one, (name) => from.column(index, i, name), selection, measures));
  return { ...copy, stations: stations.filter(({ timeGpsS }) => timeGpsS.length > 0) };
}

const lackedBy = ({ stations }: StoreCopy, wanted: readonly string[]): string[] =>
  wanted.map(stationKey).filter((name) => !stations.some(({ station }) => station === name));

/** The store that the book was built on. What its copy lacks cannot be made here, so asking for that is an error. */
export function copyOfOwnStore(selection: Selection, measures?: readonly WindowMeasure[]): Promise<Store | undefined> {
  const serves = (copy: StoreCopy): boolean => {
    const lacked = copy.ownStations ? lackedBy(copy, selection.stations ?? copy.ownStations) : [];
    if (lacked.length === 0) return Boolean(copy.ownStations);
    const held = shortList(copy.stations.map(({ station }) => station)) || 'none of its stations';
    throw new UsageError(
      `The book's copy of the store has ${held}, and not ${shortList(lacked)}, so it cannot give this answer. Name stations that it has, or run this notebook in JupyterLab.`,
    );
  };
  return restore(serves, selection, measures);
}

/** The simulated decade, if the copy has all that is asked. Else the caller simulates it, with the same result. */
export function copyOfDecade(selection: Selection, measures?: readonly WindowMeasure[]): Promise<Store | undefined> {
  const months = simulatedMonths(selection);
  const serves = (copy: StoreCopy): boolean =>
    !copy.ownStations &&
    lackedBy(copy, selection.stations ?? BELGIAN_STATIONS.map(({ name }) => name)).length === 0 &&
    months.firstMonth >= copy.months.firstMonth &&
    months.lastMonth <= copy.months.lastMonth &&
    indicesOfMonths(months).evidence === copy.indices;
  return restore(serves, { ...selection, ...months }, measures);
}
