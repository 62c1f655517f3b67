import { rootMeanSquare } from 'simple-statistics';
import type { StationDay } from '../core/basis.js';
import { dayNumber } from '../core/time.js';
import { extentOf } from '../stats/lists.js';
import { spreadOver } from '../stats/series.js';
import { computeTec } from '../tec/absolute.js';
import { WINDOW_SETTINGS } from '../tec/settings.js';
import { bestDays, daysWithMaps, loadCase } from './cases.js';
import { type DayRequest, dayIn, findDay, loadDay, openCatalogue, type StationData } from './load.js';
import { daysOnDisk, MAX_SURVEYED_DAYS, type SurveyedDay, surveyDays } from './survey.js';

// The data folder's days for the questions that go beyond the thesis, by what they hold.

const SYSTEMS = ['G', 'E', 'R', 'C'];
/** RINEX 2 files have to be read to tell their constellations. */
const MAX_TRIED = 8;
const EQUATORIAL_DEG = 25;
const ROUGH_DAYS = 3;
/** Three hours. */
const MIN_WINDOWS = 12;
const TWO_SYSTEMS = {
  title: 'a wave, seen by GPS and a geostationary satellite',
  constellation: { geostationary: true, geostationaryLonDeg: 10 },
  waves: [{}],
};

/** A few minutes, as in many a sample of a format, show nothing. */
const isLongEnough = ({ windows }: SurveyedDay): boolean => new Set(windows.timeGpsS).size >= MIN_WINDOWS;

/**
 * A day with several constellations: the files that are named; or else the data folder's, by preference one with a
 * winter wave and then the most constellations; or else a simulated one with two.
 */
export function loadManySystems(request: Omit<DayRequest, 'days' | 'scenario'> = {}): StationData {
  const options = { systems: request.systems ?? SYSTEMS.join(), gpsL5: request.gpsL5 };
  const named = (): StationData => loadDay({ ...request, ...options, scenario: TWO_SYSTEMS });
  if (request.observationFiles?.length || request.orbitFiles?.length) return named();
  const [catalogue, waves] = [openCatalogue(), bestDays('wave')];
  const ranked = daysOnDisk(catalogue).map((day) => {
    const { station, date } = day;
    const held = catalogue.find('observations', [dayNumber(date), dayNumber(date)], station);
    const listed = SYSTEMS.filter((system) => held.some(({ systems }) => systems?.includes(system))).length;
    const place = waves.findIndex((one) => one.station === station && one.date === date);
    return { ...day, listed, place: listed > 1 && place >= 0 ? place : waves.length };
  });
  const hasWave = ({ place }: { place: number }): number => Number(place < waves.length);
  ranked.sort((a, b) => hasWave(b) - hasWave(a) || b.listed - a.listed || a.place - b.place);
  for (const day of ranked.filter(({ listed }) => listed !== 1).slice(0, MAX_TRIED)) {
    if (!surveyDays(catalogue, [day]).days.some(isLongEnough)) continue;
    const data = dayIn(catalogue, day, options);
    const tracked = new Set(data?.observations.tracks.map(({ satellite }) => satellite[0]));
    if (data && (day.listed > 1 || tracked.size > 1)) return data;
  }
  return named();
}

/** Two storms and an equatorial night if there are such, and else the roughest days; each on a date of its own. */
function roughDays(): StationDay[] {
  const catalogue = openCatalogue();
  const roughest = surveyDays(catalogue, spreadOver(daysOnDisk(catalogue), MAX_SURVEYED_DAYS))
    .days.filter(isLongEnough)
    .map((day) => ({ ...day, sigmaTecuMin: extentOf(day.windows.sigmaRotecTecuMin)[1] }))
    .filter(({ sigmaTecuMin }) => sigmaTecuMin > WINDOW_SETTINGS.thresholdTecuMin.default)
    .sort((a, b) => b.sigmaTecuMin - a.sigmaTecuMin);
  const onceADate = (days: readonly StationDay[]): StationDay[] =>
    days.filter((day) => days.find(({ date }) => date === day.date) === day);
  const equatorial = roughest.filter(({ windows }) => Math.abs(windows.position.latDeg) < EQUATORIAL_DEG);
  const wanted = [...onceADate(bestDays('storm')).slice(0, 2), ...equatorial.slice(0, 1), ...roughest];
  return onceADate([...new Set(wanted)]).slice(0, ROUGH_DAYS);
}

/** The named days that the data folder has; with none named, its three most disturbed; with none of those, a simulated storm. */
export function loadRoughDays(named: readonly StationDay[] = []): { days: StationData[]; warnings: string[] } {
  const wanted = named.length > 0 ? named : roughDays();
  const found = wanted.map((day) => findDay(day));
  const warnings = wanted.flatMap(({ station, date }, i) =>
    found[i]
      ? []
      : [`The data folder lacks ${station} on ${date}. Try "npx ionobook fetch --station ${station} --from ${date}".`],
  );
  const days = found.filter((day) => day !== undefined);
  return { days: days.length > 0 ? days : [loadCase('storm')], warnings };
}

/** The RMS difference between our VTEC and the global maps', on at most so many of the real days that have maps. */
export function compareWithMaps(most: number): (StationDay & { rmsTecu: number })[] {
  return spreadOver(daysWithMaps(), most).flatMap((day) => {
    const { observations, orbits, biases, maps } = findDay(day) ?? {};
    if (!observations || !orbits || !maps) return [];
    const differences = computeTec(observations, orbits, { biases })
      .arcs.flatMap((arc) => [
        ...arc.vtecTecu.map(
          (ours, row) => ours - maps.vtecTecu(arc.ippLatDeg[row], arc.ippLonDeg[row], arc.timeGpsS[row]),
        ),
      ])
      .filter(Number.isFinite);
    return differences.length > 0 ? [{ ...day, rmsTecu: rootMeanSquare(differences) }] : [];
  });
}
