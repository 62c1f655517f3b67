import { UsageError } from '../core/errors.js';
import { seededRandom } from '../stats/random.js';
import type { ThesisMeasure } from '../tec/window-columns.js';
import { type CalendarDay, isInHours, type Kind, kindOf, localHour, type Season, seasonOf } from './calendar.js';
import { WEATHERS, type Weather } from './space-weather.js';
import { middleOfPeriodGpsS, type Study, type StudyStation, stationOf } from './study.js';

type Measures = Exclude<
  ThesisMeasure,
  'samples' | 'coverage' | 'constellation' | 'peakRotecTecuMin' | 'stepRotecTecuMin'
>;

/** One satellite in one window. */
export interface Sighting extends Readonly<Record<Measures, number>> {
  readonly station: string;
  readonly satellite: string;
  /** The start of the window. */
  readonly timeGpsS: number;
  readonly day: CalendarDay;
  readonly isEvent: boolean;
  readonly weather: Weather;
  readonly kp: number;
  readonly dstNt: number;
  /** Local time at the pierce point, and the kind by that time. */
  readonly ippHour: number;
  readonly kind: Kind;
}

/** By default, the events of the study's first station. */
export interface SightingFilter {
  readonly station?: string;
  /** Also the windows that are no event. */
  readonly everyWindow?: boolean;
  readonly weather?: Weather;
  readonly kind?: Kind;
  readonly seasons?: readonly Season[];
  /** Of local time at the pierce point; the end does not count. */
  readonly ippHours?: readonly [from: number, to: number];
  /** Of the start of a window; the end does not count. */
  readonly spanGpsS?: readonly [from: number, to: number];
}

/** More would not fit in memory as records. */
const MAX_SIGHTINGS = 2_000_000;

function sightingAt(
  { indices, settings }: Study,
  { station, windows }: StudyStation,
  row: number,
  about: Pick<Sighting, 'day' | 'weather' | 'ippHour' | 'kind'>,
): Sighting {
  const timeGpsS = windows.timeGpsS[row];
  const middleGpsS = timeGpsS + 30 * settings.windowMin;
  return {
    station,
    satellite: windows.satellite[row],
    timeGpsS,
    day: about.day,
    isEvent: windows.sigmaRotecTecuMin[row] > settings.thresholdTecuMin,
    weather: about.weather,
    kp: indices.at('kp', middleGpsS),
    dstNt: indices.at('dstNt', middleGpsS),
    ippHour: about.ippHour,
    kind: about.kind,
    sigmaRotecTecuMin: windows.sigmaRotecTecuMin[row],
    elevationDeg: windows.elevationDeg[row],
    ippLatDeg: windows.ippLatDeg[row],
    ippLonDeg: windows.ippLonDeg[row],
    headingDeg: windows.headingDeg[row],
    vtecMinTecu: windows.vtecMinTecu[row],
    vtecMaxTecu: windows.vtecMaxTecu[row],
    vtecMeanTecu: windows.vtecMeanTecu[row],
    vtecDeviationTecu: windows.vtecDeviationTecu[row],
  };
}

/** Events, or all windows, of one station as records, in order of time. */
export function listSightings(study: Study, filter: SightingFilter = {}): Sighting[] {
  const station = stationOf(study, filter.station);
  const { windows, firstRow, spells } = station;
  const [fromGpsS, toGpsS] = filter.spanGpsS ?? [0, Number.POSITIVE_INFINITY];
  const lowest = filter.everyWindow ? -1 : study.settings.thresholdTecuMin;
  const isInSeason = study.days.map(
    ({ monthDay }) => filter.seasons?.includes(seasonOf(monthDay, windows.position.latDeg)) ?? true,
  );
  const found: Sighting[] = [];
  for (let period = 0; period < station.weather.length; period++) {
    const weather = WEATHERS[station.weather[period]];
    const timeGpsS = windows.timeGpsS[firstRow[period]];
    if (!(timeGpsS >= fromGpsS && timeGpsS < toGpsS) || weather !== (filter.weather ?? weather)) continue;
    const day = study.days[Math.floor(period / study.periodsPerDay)];
    if (!isInSeason[Math.floor(period / study.periodsPerDay)]) continue;
    for (let row = firstRow[period]; row < firstRow[period + 1]; row++) {
      if (!(windows.sigmaRotecTecuMin[row] > lowest)) continue;
      const ippHour = localHour(
        middleOfPeriodGpsS(study, day.day, period % study.periodsPerDay),
        windows.ippLonDeg[row],
      );
      if (filter.ippHours && !isInHours(ippHour, ...filter.ippHours)) continue;
      const kind = kindOf(spells, day.monthDay, ippHour);
      if (kind === (filter.kind ?? kind)) found.push(sightingAt(study, station, row, { day, weather, ippHour, kind }));
    }
    if (found.length > MAX_SIGHTINGS)
      throw new UsageError(`More than ${MAX_SIGHTINGS} windows match. Raise the threshold, or take fewer years.`);
  }
  return found;
}

/** The strongest of some events, and as many of the others drawn at random (Tables 4.7 and 4.8). */
export function pickCases(
  events: readonly Sighting[],
  count = 10,
  seed = 1,
): Record<'strongest' | 'random', Sighting[]> {
  const rest = [...events].sort((a, b) => b.sigmaRotecTecuMin - a.sigmaRotecTecuMin);
  const strongest = rest.splice(0, count);
  const random = seededRandom(seed, 'cases');
  const draw = (): Sighting => rest.splice(Math.floor(random.uniform(0, rest.length)), 1)[0];
  return { strongest, random: Array.from({ length: Math.min(count, rest.length) }, draw) };
}

/** The percentage of pierce points that move with some northward part; NaN of none. */
export function northwardPercent(sightings: readonly Sighting[]): number {
  return (100 * sightings.filter(({ headingDeg }) => headingDeg < 90 || headingDeg > 270).length) / sightings.length;
}
