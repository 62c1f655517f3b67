import { runningMean } from '../stats/series.js';
import { localHour } from './calendar.js';
import { WEATHERS } from './space-weather.js';
import { middleOfPeriodGpsS, type Study, stationOf } from './study.js';

/** Quiet-time events of a year, counted by day and period (Figure 4.17). */
export interface DayHourMap {
  readonly dayOfYear: readonly number[];
  /** Local time at the station, rising. */
  readonly hour: readonly number[];
  /** One row for each day. NaN is a period that was not observed, or not quiet. */
  readonly events: readonly Float64Array[];
}

/** The number of quiet-time events in each window of a year, by day and local time (Figure 4.17). */
export function dayHourMap(study: Study, year: number, stationName?: string): DayHourMap {
  const { windows, firstRow, weather } = stationOf(study, stationName);
  const slots = Array.from({ length: study.periodsPerDay }, (_, slot) => ({
    slot,
    hour: localHour(middleOfPeriodGpsS(study, 0, slot), windows.position.lonDeg),
  })).sort((a, b) => a.hour - b.hour);
  const eventsIn = (period: number): number => {
    const sigmas = windows.sigmaRotecTecuMin.subarray(firstRow[period], firstRow[period + 1]);
    if (sigmas.length === 0 || WEATHERS[weather[period]] !== 'quiet') return Number.NaN;
    return sigmas.reduce((count, sigma) => count + Number(sigma > study.settings.thresholdTecuMin), 0);
  };
  const own = [...study.days.keys()].filter((i) => study.days[i].year === year);
  return {
    dayOfYear: own.map((i) => study.days[i].dayOfYear),
    hour: slots.map(({ hour }) => hour),
    events: own.map((i) => Float64Array.from(slots, ({ slot }) => eventsIn(i * study.periodsPerDay + slot))),
  };
}

const SMOOTHING_HOURS = 2.25;
const MAX_LAG_DAYS = 20;
const MIN_DAYS_WITH_EVENTS = 20;
const TRIAL_SLOPES_MIN_DAY = Array.from({ length: 201 }, (_, i) => (i - 100) / 10);

/** A day's events less their running mean: the daily bulge goes, and stripes of any slope stay. */
function fineStructure(events: Float64Array): Float64Array {
  const known = events.map((count) => count || 0);
  const smooth = runningMean(known, 2 * Math.floor((SMOOTHING_HOURS * events.length) / 48) + 1);
  return known.map((count, i) => (Number.isNaN(events[i]) ? 0 : count - smooth[i]));
}

/**
 * Measures the slope of a map's stripes. Each day is laid over the next twenty, shifted by a trial slope, and the
 * slope with the highest mean correlation wins. Negative is earlier each day. NaN with too few days of events.
 */
export function stripeSlope({ events }: DayHourMap): {
  slopeMinDay: number;
  trialsMinDay: number[];
  correlations: number[];
} {
  const days = events.map(fineStructure);
  const slots = days[0]?.length ?? 1;
  const product = (lag: number, shift: number): number => {
    let sum = 0;
    for (let day = lag; day < days.length; day++) {
      const [earlier, later] = [days[day - lag], days[day]];
      for (let i = Math.max(0, -shift); i < Math.min(slots, slots - shift); i++) sum += earlier[i] * later[i + shift];
    }
    return sum;
  };
  const products = new Map<string, number>();
  const cached = (lag: number, shift: number): number => {
    const key = `${lag} ${shift}`;
    if (!products.has(key)) products.set(key, product(lag, shift));
    return products.get(key) as number;
  };
  const isEnough = events.filter((day) => day.some((count) => count > 0)).length >= MIN_DAYS_WITH_EVENTS;
  const correlations = TRIAL_SLOPES_MIN_DAY.map((slopeMinDay) => {
    let sum = 0;
    for (let lag = 1; isEnough && lag <= MAX_LAG_DAYS; lag++) {
      const shift = (lag * slopeMinDay * slots) / 1440;
      const whole = Math.floor(shift);
      sum += (1 - shift + whole) * cached(lag, whole) + (shift - whole) * cached(lag, whole + 1);
    }
    return isEnough ? sum / MAX_LAG_DAYS / cached(0, 0) : Number.NaN;
  });
  const slopeMinDay = TRIAL_SLOPES_MIN_DAY[correlations.indexOf(Math.max(...correlations))] ?? Number.NaN;
  return { slopeMinDay, trialsMinDay: [...TRIAL_SLOPES_MIN_DAY], correlations };
}
