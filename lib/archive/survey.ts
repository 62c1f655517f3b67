import { packageFile } from '#platform/package-files';
import { join } from '#platform/paths';
import { programDigest } from '#platform/program-digest';
import { keep, recall } from '#platform/result-cache';
import type { StationDay } from '../core/basis.js';
import { groupBy } from '../core/columns.js';
import { DataError } from '../core/errors.js';
import { ecefToGeodetic, type Geodetic } from '../core/geodesy.js';
import { dateOfDay, dayNumber, daysFrom } from '../core/time.js';
import { sha256, stampOf } from '../platform/files.js';
import { dayWindows } from '../tec/day-windows.js';
import type { StationWindows } from '../tec/window-columns.js';
import { type Catalogue, filesOf } from './catalogue.js';
import { dayIn } from './load.js';
import { findWorkbook, stateFolder } from './workbook.js';

// What the data folder holds, by content: which real station-days there are, and what the sky did on each.

/** A station's day for which there are real observations and orbits. */
export interface DayOnDisk extends StationDay {
  /** By its header, which may have none. */
  readonly position?: Geodetic;
  readonly files: readonly string[];
}

export interface SurveyedDay extends DayOnDisk {
  readonly windows: StationWindows;
}

/** A survey is for a first look, and takes a fifth of a second a day. Years of data go into a store. */
export const MAX_SURVEYED_DAYS = 200;
/** Of 50 kB each. */
const KEPT_DAYS = 1000;

let program: string | undefined;

/** In order of date and station. */
export function daysOnDisk(catalogue: Catalogue): DayOnDisk[] {
  const [observations, orbits] = (['observations', 'orbits'] as const).map((kind) =>
    catalogue.find(kind, [0, Number.POSITIVE_INFINITY]).filter((entry) => !entry.isSimulated),
  );
  const orbitDays = new Set(orbits.flatMap(({ days }) => daysFrom(days)));
  const held = observations.flatMap((entry) =>
    daysFrom(entry.days).flatMap((day) => (orbitDays.has(day) ? [{ ...entry, date: dateOfDay(day) }] : [])),
  );
  return [...groupBy(held, ({ date, station }) => `${date} ${station}`)]
    .sort(([one], [other]) => (one < other ? -1 : 1))
    .map(([, own]) => {
      const positionEcefM = own.find((entry) => entry.positionEcefM)?.positionEcefM;
      const { date, station = '' } = own[0];
      return { date, station, files: filesOf(own), position: positionEcefM && ecefToGeodetic(positionEcefM) };
    });
}

/** The windows of a day, or why it has none. */
function windowsOrFault(catalogue: Catalogue, day: DayOnDisk): StationWindows | string {
  try {
    const data = dayIn(catalogue, day);
    return data ? dayWindows(data, dayNumber(day.date)) : 'its files no longer hold it.';
  } catch (error) {
    if (error instanceof DataError) return error.message;
    throw error;
  }
}

/** Takes some days through the pipeline. Each is kept in the workbook for as long as its files are untouched. */
export function surveyDays(
  catalogue: Catalogue,
  wanted: readonly DayOnDisk[],
): { days: SurveyedDay[]; warnings: string[] } {
  program ??= programDigest(packageFile('dist/archive/survey.js'));
  const folder = join(stateFolder(findWorkbook()), 'days');
  const results = wanted.map((day) => {
    const span = [dayNumber(day.date), dayNumber(day.date)] as const;
    const files = [
      ...day.files,
      ...(['orbits', 'biases'] as const).flatMap((kind) => filesOf(catalogue.find(kind, span))),
    ];
    const key = sha256(JSON.stringify([program, day.date, day.station, files.map((file) => [file, stampOf(file)])]));
    return recall<StationWindows | string>(folder, key) ?? keep(folder, key, KEPT_DAYS, windowsOrFault(catalogue, day));
  });
  return {
    days: results.flatMap((windows, i) => (typeof windows === 'string' ? [] : [{ ...wanted[i], windows }])),
    warnings: results.flatMap((fault, i) =>
      typeof fault === 'string' ? [`Left out ${wanted[i].station} on ${wanted[i].date}: ${fault}`] : [],
    ),
  };
}
