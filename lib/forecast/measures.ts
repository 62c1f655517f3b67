import { sampleStandardDeviation } from 'simple-statistics';
import { gpsCalendar } from '../core/time.js';
import { knownMean } from '../stats/distribution.js';
import { range } from '../stats/lists.js';
import type { DailyPatterns } from './pca.js';
import type { DayScore } from './score.js';
import type { Validation } from './validate.js';

/** The seasons by which the thesis sums up its errors. */
export const SEASON_MONTHS: Readonly<Record<string, readonly number[]>> = { summer: [6, 7, 8], winter: [11, 12, 1, 2] };

/** The share of the variance that each component holds, in percent. */
export function variancePercents({ eigenvalues, days }: DailyPatterns): number[] {
  return eigenvalues.map((value) => (100 * value) / days.length);
}

/** The relative errors of those days that lie in some months, counted from 1. */
export function errorsInMonths(days: readonly DayScore[], months: readonly number[]): number[] {
  const own = days.filter(({ timeGpsS }) => months.includes(gpsCalendar(timeGpsS).getUTCMonth() + 1));
  return own.map(({ relativeRmsPercent }) => relativeRmsPercent);
}

/**
 * By how many points of relative RMS a method beats another, a day ahead. Neighbouring days are alike, so the standard
 * error takes each month as one trial.
 */
export function gainOver(plain: Validation, other: Validation): { gainPoints: number; errorPoints: number } {
  const mean = ({ steps }: Validation, month: number): number => knownMean(errorsInMonths(steps[0].days, [month]));
  const gains = range(1, 12)
    .map((month) => mean(plain, month) - mean(other, month))
    .filter(Number.isFinite);
  const errorPoints = gains.length > 1 ? sampleStandardDeviation(gains) / Math.sqrt(gains.length) : Number.NaN;
  return { gainPoints: knownMean(gains), errorPoints };
}
