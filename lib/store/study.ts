import { join } from '#platform/paths';
import { findDay, findIndices, type StationData } from '../archive/load.js';
import { dataFolders, findWorkbook } from '../archive/workbook.js';
import { type Study, type StudyOptions, studyOf } from '../climatology/study.js';
import { counted, faultOf, UsageError } from '../core/errors.js';
import type { Indices } from '../core/indices.js';
import { stationKey } from '../core/join.js';
import { DAY_S, dateOfDay } from '../core/time.js';
import { isDangling, isFolder } from '../platform/folders.js';
import { BELGIAN_STATIONS } from '../simulation/belgian-network.js';
import { type ClimateOptions, resolveClimate } from '../simulation/climate.js';
import { simulate } from '../simulation/simulate.js';
import { weatherScenario } from '../simulation/weather.js';
import { withoutUsualCounts } from '../tec/least-counts.js';
import { computeRotec, type Rotec } from '../tec/rotec.js';
import { ROTEC_SETTINGS } from '../tec/settings.js';
import type { WindowMeasure } from '../tec/window-columns.js';
import { copyOfDecade, copyOfOwnStore } from './book-copy.js';
import { daysOfMonth, MARGIN_HOURS } from './job.js';
import { listStore, type Selection } from './layout.js';
import { drivingIndices } from './plan.js';
import { simulatedDecade } from './process.js';
import { readStore, type Store } from './read-store.js';

export interface StudyRequest extends StudyOptions, Selection {
  /** The folder of a results store, or `simulated`. By default, the data folder's store if it has one. */
  readonly store?: string;
  /** Changes to the simulator's climate. Giving any means the simulator. */
  readonly climate?: ClimateOptions;
  /** What is simulated if no `stations` are named. By default, all three of the thesis's. */
  readonly simulatedStations?: readonly string[];
  /** Reports on the simulated decade while it is first made. */
  readonly progress?: (done: number, total: number) => void;
}

/** A study that can go back to the observations behind a window. */
export interface LoadedStudy extends Study {
  /** Those of `warnings` that are about the store, and not its indices. */
  readonly storeWarnings: readonly string[];
  /** RoTEC of the day of a time. Undefined if the data folder no longer has that day's files. */
  rotecAt(station: string, timeGpsS: number): Rotec | undefined;
}

const MAX_STORE_WARNINGS = 3;

export function ownStore(): string | undefined {
  const workbook = findWorkbook();
  const candidates = [...dataFolders(workbook), join(workbook, 'data')].map((folder) => join(folder, 'store'));
  // One that is out of reach or wholly set aside is still the reader's own: the simulator must not stand in for it.
  const hasResults = (folder: string): boolean => Object.values(listStore(folder)).some((list) => list.length > 0);
  return candidates.find((folder) => isDangling(folder) || (isFolder(folder) && hasResults(folder)));
}

function spanOf({ stations }: Store): [firstDay: number, lastDay: number] {
  const days = stations
    .flatMap(({ timeGpsS }) => [...timeGpsS.subarray(0, 1), ...timeGpsS.subarray(-1)])
    .map((time) => Math.floor(time / DAY_S));
  if (days.length === 0) throw new UsageError('The store has no windows for those stations and months.');
  return [Math.min(...days), Math.max(...days)];
}

/** The same sky and features as the stored month had, with fresh receiver noise. */
function simulateAgain(
  climate: ClimateOptions | undefined,
  indices: Indices,
  station: string,
  day: number,
): StationData | undefined {
  const site = BELGIAN_STATIONS.find(({ name }) => name === stationKey(station));
  const resolved = resolveClimate(climate);
  const { constellation, background } = weatherScenario(resolved, indices, ...daysOfMonth(dateOfDay(day).slice(0, 7)));
  return (
    site &&
    simulate(
      { ...weatherScenario(resolved, indices, day, day, { marginHours: MARGIN_HOURS }), constellation, background },
      site,
    )
  );
}

function rotecFrom(data: StationData | undefined, { settings }: Store): Rotec | undefined {
  const own = Object.fromEntries(
    Object.entries(withoutUsualCounts(settings)).filter(([name]) => name in ROTEC_SETTINGS),
  );
  let rotec: Rotec | undefined;
  faultOf(() => {
    rotec = data && computeRotec(data.observations, data.orbits, own);
  });
  return rotec;
}

/** Opens a results store with its indices, for the statistics of chapter 4: the reader's own, or else the simulated decade. */
export function loadStudy(request: StudyRequest = {}): Promise<LoadedStudy> {
  return loadStudyOf(undefined, request);
}

/** The same with only some measures of each window, for a caller that uses no others. */
export async function loadStudyOf(
  measures: readonly WindowMeasure[] | undefined,
  request: StudyRequest,
): Promise<LoadedStudy> {
  const { store: named, climate, progress, stations, simulatedStations, firstMonth, lastMonth, ...options } = request;
  if (climate && named && named !== 'simulated') throw new UsageError('Give a store or a climate, not both.');
  const selection = {
    stations: stations?.length ? stations : undefined,
    firstMonth: firstMonth || undefined,
    lastMonth: lastMonth || undefined,
  };
  const folder = climate || named === 'simulated' ? undefined : named || ownStore();
  const simulated = { ...selection, stations: selection.stations ?? simulatedStations };
  const store = folder
    ? await readStore(folder, { ...selection, measures })
    : ((named || climate ? undefined : await copyOfOwnStore(selection, measures)) ??
      (climate ? undefined : await copyOfDecade(simulated, measures)) ??
      (await simulatedDecade({ ...simulated, measures, climate, progress })));
  const span = spanOf(store);
  const madeWith = store.climate ?? climate;
  const indices = store.indices
    ? drivingIndices(span, resolveClimate(madeWith).seed, store.indices)
    : findIndices(dateOfDay(span[0]), dateOfDay(span[1]));
  const study = studyOf(store, indices, options);
  const more = store.warnings.length - MAX_STORE_WARNINGS;
  const storeWarnings = [
    ...store.warnings.slice(0, MAX_STORE_WARNINGS),
    ...(more > 0 ? [`The store has ${counted(more, 'more warning')}, which "ionobook process" lists.`] : []),
  ];
  return {
    ...study,
    storeWarnings,
    warnings: [...study.warnings, ...storeWarnings],
    rotecAt(station: string, timeGpsS: number): Rotec | undefined {
      const day = Math.floor(timeGpsS / DAY_S);
      return rotecFrom(
        store.indices
          ? simulateAgain(madeWith, indices, station, day)
          : findDay({ station, date: dateOfDay(day) }, { systems: store.settings.systems }),
        store,
      );
    },
  };
}
