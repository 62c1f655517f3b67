import { groupBy } from '../core/columns.js';
import { blockBootstrap, type Estimate, memoryWithin } from '../stats/bootstrap.js';
import { seededRandom } from '../stats/random.js';
import { type CalendarDay, localHour } from './calendar.js';
import { WEATHERS } from './space-weather.js';
import { middleOfPeriodGpsS, type Study, type StudyStation } from './study.js';

/** What one station saw in one bin of a year. */
export interface Counts {
  /** Periods of the calendar, of which some were observed, of which some had at least one event. */
  readonly periods: number;
  readonly observed: number;
  readonly disturbed: number;
  /** Observed periods whose weather is known. */
  readonly judged: number;
  /** Events, each divided by the size of the constellation on its day. */
  readonly quiet: number;
  readonly spaceWeather: number;
  readonly unknown: number;
}

/** A way to split a year. For each day, it gives the bin of each local hour there, or −1 for none. */
export interface Binning {
  readonly count: number;
  of(station: StudyStation, day: CalendarDay): (hour: number) => number;
}

export const WHOLE_YEAR: Binning = { count: 1, of: () => () => 0 };

// Where each count is in a day's vector; the last three are in the order of WEATHERS.
const [PERIODS, OBSERVED, DISTURBED, JUDGED, EVENTS, FIELDS] = [0, 1, 2, 3, 4, 7];

/**
 * One over the size of the GPS constellation. Other constellations add windows, and so events, in a way that depends on
 * what the receiver tracks. So the period's events are scaled to as many windows as GPS has in it: the rate is then
 * what GPS alone should find. Without GPS, the constellation of the period's first row stands in.
 */
function weightOfEvent({ satellite, constellation }: StudyStation['windows'], start: number, end: number): number {
  let reference = start;
  while (reference < end && satellite[reference][0] !== 'G') reference++;
  if (reference === end) reference = start;
  let own = 0;
  for (let row = start; row < end; row++) if (satellite[row][0] === satellite[reference][0]) own++;
  return own / (end - start) / constellation[reference];
}

function countDay(study: Study, dayIndex: number, binning: Binning): Float64Array {
  const { periodsPerDay, settings, stations } = study;
  const day = study.days[dayIndex];
  const sums = new Float64Array(stations.length * binning.count * FIELDS);
  for (const [index, station] of stations.entries()) {
    const { firstRow, weather, windows } = station;
    const { sigmaRotecTecuMin } = windows;
    const binOf = binning.of(station, day);
    for (let slot = 0, period = dayIndex * periodsPerDay; slot < periodsPerDay; slot++, period++) {
      const bin = binOf(localHour(middleOfPeriodGpsS(study, day.day, slot), windows.position.lonDeg));
      if (bin < 0) continue;
      const at = (index * binning.count + bin) * FIELDS;
      sums[at + PERIODS]++;
      const first = firstRow[period];
      if (first === firstRow[period + 1]) continue;
      let events = 0;
      for (let row = first; row < firstRow[period + 1]; row++)
        if (sigmaRotecTecuMin[row] > settings.thresholdTecuMin) events++;
      sums[at + OBSERVED]++;
      if (WEATHERS[weather[period]] !== 'unknown') sums[at + JUDGED]++;
      if (events === 0) continue;
      sums[at + DISTURBED]++;
      sums[at + EVENTS + weather[period]] += events * weightOfEvent(windows, first, firstRow[period + 1]);
    }
  }
  return sums;
}

/** Of one day, over all stations and bins. NaN if it was not observed. */
function disturbedShare(sums: Float64Array): number {
  const total = (field: number): number => {
    let sum = 0;
    for (let k = field; k < sums.length; k += FIELDS) sum += sums[k];
    return sum;
  };
  return total(DISTURBED) / total(OBSERVED);
}

function unpack(sums: Float64Array, stations: number, bins: number): Counts[][] {
  return Array.from({ length: stations }, (_, station) =>
    Array.from({ length: bins }, (_, bin) => {
      const at = (station * bins + bin) * FIELDS;
      return {
        periods: sums[at + PERIODS],
        observed: sums[at + OBSERVED],
        disturbed: sums[at + DISTURBED],
        judged: sums[at + JUDGED],
        quiet: sums[at + EVENTS],
        spaceWeather: sums[at + EVENTS + 1],
        unknown: sums[at + EVENTS + 2],
      };
    }),
  );
}

/**
 * Statistics of one year's counts, by station and bin, with intervals from resampling its days within each month.
 * All stations get the same days, since they share one ionosphere.
 */
export function estimateYear(
  study: Study,
  year: number,
  binning: Binning,
  statistics: (counts: Counts[][]) => readonly number[],
): { counts: Counts[][]; estimates: Estimate[] } {
  const own = [...study.days.keys()].filter((i) => study.days[i].year === year);
  const months = [...groupBy(own, (i) => study.days[i].month).values()];
  const strata = months.map((month) => month.map((i) => countDay(study, i, binning)));
  const countsOf = (sums: Float64Array): Counts[][] => unpack(sums, study.stations.length, binning.count);
  const total = new Float64Array(strata[0][0].length);
  for (const sums of strata.flat()) for (let k = 0; k < sums.length; k++) total[k] += sums[k];
  const { blockDays, replicates } = study.settings;
  const memory = memoryWithin(strata.map((month) => month.map(disturbedShare)));
  const resampling = { blockLength: blockDays, memory, replicates, random: seededRandom('days', year) };
  // The calendar is no matter of chance: a resampled March must not make the winter longer.
  const onCalendar = (sums: Float64Array): Float64Array => {
    for (let k = PERIODS; k < sums.length; k += FIELDS) sums[k] = total[k];
    return sums;
  };
  return {
    counts: countsOf(total),
    estimates: blockBootstrap(strata, (sums) => statistics(countsOf(onCalendar(sums))), resampling),
  };
}
