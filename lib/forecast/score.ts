import { DAY_S } from '../core/time.js';
import { knownMean } from '../stats/distribution.js';
import type { DayForecast, Forecast } from './forecast.js';
import { type QuarterHourSeries, sliceDays } from './series.js';
import type { SplitDay } from './split.js';

/** One day's forecast, held against what came. */
export interface DayScore {
  readonly timeGpsS: number;
  /** Eq. 5.7. */
  readonly rms: number;
  /** Over the day's mean of absolute values; NaN for a day of zeros. */
  readonly relativeRmsPercent: number;
  /** The share of its values inside their 95 % intervals; NaN for a method that has none. */
  readonly coveragePercent: number;
  /** The day's true mean. */
  readonly offset: number;
  readonly forecast?: DayForecast;
}

/** The forecasts that were issued `step` days ahead, and their means over the days. */
export interface StepScore extends Pick<DayScore, 'rms' | 'relativeRmsPercent' | 'coveragePercent'> {
  readonly step: number;
  readonly days: readonly DayScore[];
}

/** Gives the days after a day of issue. It is called for each such day in turn. */
export type Forecaster = (issueDay: number, dayCount: number) => Pick<Forecast, 'value'> & Partial<Forecast>;

function scoreDay(target: SplitDay, truth: Float64Array, issued: ReturnType<Forecaster>, step: number): DayScore {
  const { value, low, high } = issued;
  let count = 0;
  let squares = 0;
  let size = 0;
  let inside = 0;
  for (let slot = 0, at = (step - 1) * truth.length; slot < truth.length; slot++, at++) {
    const seen = truth[slot];
    if (Number.isNaN(seen)) continue;
    count++;
    squares += (seen - value[at]) ** 2;
    size += Math.abs(seen);
    if (low && high && seen >= low[at] && seen <= high[at]) inside++;
  }
  const rms = Math.sqrt(squares / count);
  return {
    timeGpsS: target.day * DAY_S,
    rms,
    relativeRmsPercent: size > 0 ? (100 * rms * count) / size : Number.NaN,
    coveragePercent: low && high ? (100 * inside) / count : Number.NaN,
    offset: target.offset,
    forecast: issued.days?.[step - 1],
  };
}

/** Issues a forecast every day, and scores each of the target days at every step from 1 to `maxStep`. */
export function scoreRolling(
  forecaster: Forecaster,
  series: QuarterHourSeries,
  targets: readonly SplitDay[],
  maxStep: number,
): StepScore[] {
  const byDay = new Map(targets.map((one) => [one.day, { one, truth: sliceDays(series, one.day, one.day).values }]));
  const scores = Array.from({ length: maxStep }, (): DayScore[] => []);
  for (let issueDay = targets[0].day - maxStep; issueDay < targets[targets.length - 1].day; issueDay++) {
    const issued = forecaster(issueDay, maxStep);
    for (let step = 1; step <= maxStep; step++) {
      const target = byDay.get(issueDay + step);
      if (target) scores[step - 1].push(scoreDay(target.one, target.truth, issued, step));
    }
  }
  return scores.map((days, i) => {
    const [rms, relativeRmsPercent, coveragePercent] = (['rms', 'relativeRmsPercent', 'coveragePercent'] as const).map(
      (name) => knownMean(days.map((day) => day[name])),
    );
    return { step: i + 1, rms, relativeRmsPercent, coveragePercent, days };
  });
}
