import { packageFile } from '#platform/package-files';
import { join } from '#platform/paths';
import { programDigest } from '#platform/program-digest';
import { keep, recall } from '#platform/result-cache';
import { type ScatteredDays, scatteredWindows } from '../climatology/scattered.js';
import { counted } from '../core/errors.js';
import type { Place } from '../core/geodesy.js';
import { combineIndices } from '../core/indices.js';
import { numberSetting, resolveSettings } from '../core/settings.js';
import { groundDistanceKm } from '../core/sphere.js';
import { dateOfDay, dayNumber } from '../core/time.js';
import { BELGIAN_STATIONS } from '../simulation/belgian-network.js';
import { climateDay } from '../simulation/climate-day.js';
import { simulate } from '../simulation/simulate.js';
import { spreadOver } from '../stats/series.js';
import { dayWindows } from '../tec/day-windows.js';
import { WINDOW_SETTINGS } from '../tec/settings.js';
import type { StationWindows } from '../tec/window-columns.js';
import { findIndices, openCatalogue } from './load.js';
import { type DayOnDisk, daysOnDisk, MAX_SURVEYED_DAYS, surveyDays } from './survey.js';
import { findWorkbook, stateFolder } from './workbook.js';

export interface ScatteredOptions {
  /** Stations count if they are within `radiusKm` of this place: by default 3000 km of Brussels. */
  readonly near?: Place;
  readonly radiusKm?: number;
  readonly thresholdTecuMin?: number;
}

const SETTINGS = {
  radiusKm: numberSetting(3000, 1, 20_100, 'How far from the place a station may be'),
  thresholdTecuMin: WINDOW_SETTINGS.thresholdTecuMin,
};
const MIN_DATES = 4;
/** A shorter record would weigh some hours of the day more than others. */
const MIN_HOURS = 12;
/** Six weeks apart, through three years of middling solar activity. */
const SIMULATED_DATES = Array.from({ length: 24 }, (_, i) => dateOfDay(dayNumber('2004-01-10') + 42 * i));

const datesOf = (days: readonly { date: string }[]): number => new Set(days.map(({ date }) => date)).size;

function hoursOf({ timeGpsS }: StationWindows): number {
  return new Set(timeGpsS).size / 4;
}

function simulateDays(): { date: string; windows: StationWindows }[] {
  return SIMULATED_DATES.map((date, i) => ({
    date,
    windows: dayWindows(simulate(climateDay(date), BELGIAN_STATIONS[i % BELGIAN_STATIONS.length]), dayNumber(date)),
  }));
}

function simulatedDays(thresholdTecuMin: number, lack: string): ScatteredDays {
  // Seven notebooks ask for these.
  const folder = join(stateFolder(findWorkbook()), 'simulated-days');
  const key = programDigest(packageFile('dist/archive/scattered-days.js'));
  const all = recall<ReturnType<typeof simulateDays>>(folder, key) ?? keep(folder, key, 1, simulateDays());
  const noIndices = combineIndices([], 'simulated');
  return {
    basis: { evidence: 'simulated', sources: [`${all.length} days of the Belgian climate`] },
    warnings: [`${lack} The simulator stands in. Get real days with "npx ionobook fetch samples".`],
    days: all.map(({ date, windows }) => ({ date, station: windows.station, latDeg: windows.position.latDeg })),
    windows: all.flatMap(({ windows }) => scatteredWindows(windows, noIndices, thresholdTecuMin)),
  };
}

/** The days of one region: that around the place if it has enough dates, and else all that there are. */
function regionOf(all: readonly DayOnDisk[], near: Place, radiusKm: number): { days: DayOnDisk[]; notes: string[] } {
  const days = all.filter(({ position }) => position && groundDistanceKm(position, near) <= radiusKm);
  const place = `${radiusKm} km of ${near.latDeg}°, ${near.lonDeg}°`;
  if (datesOf(days) < MIN_DATES)
    return { days: [...all], notes: [`Too few dates are within ${place}, so stations anywhere count.`] };
  const others = all.length - days.length;
  return { days, notes: others > 0 ? [`Left out, as not within ${place}: ${counted(others, 'station-day')}.`] : [] };
}

/**
 * Every real station-day of one region that the data folder has, as windows: at most 200, evenly spread. With fewer
 * than four dates, simulated days stand in, and the basis says so.
 */
export function loadScatteredDays({ near = BELGIAN_STATIONS[0], ...given }: ScatteredOptions = {}): ScatteredDays {
  const { radiusKm, thresholdTecuMin } = resolveSettings(SETTINGS, given);
  const catalogue = openCatalogue();
  const region = regionOf(daysOnDisk(catalogue), near, radiusKm);
  const wanted = datesOf(region.days) < MIN_DATES ? [] : spreadOver(region.days, MAX_SURVEYED_DAYS);
  const survey = surveyDays(catalogue, wanted);
  const days = survey.days.filter(({ windows }) => hoursOf(windows) >= MIN_HOURS);
  if (datesOf(days) < MIN_DATES)
    return simulatedDays(
      thresholdTecuMin,
      `The data folder has under ${MIN_DATES} dates of ${MIN_HOURS} hours or more.`,
    );
  const indices = findIndices(days[0].date, days[days.length - 1].date);
  const [unread, short] = [region.days.length - wanted.length, survey.days.length - days.length];
  const stations = [...new Set(days.map(({ station }) => station))];
  return {
    basis: {
      evidence: 'observed',
      station: stations.join(', '),
      sources: days.flatMap(({ files }) => files),
      isThesisData: false,
    },
    warnings: [
      ...region.notes,
      ...(unread > 0 ? [`Not read: ${counted(unread, 'station-day')}. For so many, use "ionobook process".`] : []),
      ...(short > 0 ? [`Left out, with under ${MIN_HOURS} hours: ${counted(short, 'station-day')}.`] : []),
      ...survey.warnings,
    ],
    days: days.map(({ station, date, windows }) => ({ station, date, latDeg: windows.position.latDeg })),
    windows: days.flatMap(({ station, windows }) =>
      scatteredWindows({ ...windows, station }, indices, thresholdTecuMin),
    ),
  };
}
