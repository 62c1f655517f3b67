import { groupBy } from '../core/columns.js';
import { DAY_S, gpsCalendar } from '../core/time.js';
import { type DailyPatterns, reconstructDays } from './pca.js';

export const YEAR_DAYS = 365;

/** A day's place in a year of 365, from 0. 29 February shares the 28th's. */
export function placeInYear(day: number): number {
  const date = gpsCalendar(day * DAY_S);
  const month = date.getUTCMonth();
  const dayOfMonth = month === 1 ? Math.min(28, date.getUTCDate()) : date.getUTCDate();
  return (Date.UTC(2001, month, dayOfMonth) - Date.UTC(2001, 0, 1)) / (1000 * DAY_S);
}

/** Days from one place to another, the shorter way round the year. */
function daysApart(a: number, b: number): number {
  return Math.min(Math.abs(a - b), YEAR_DAYS - Math.abs(a - b));
}

/** For each place in the year, the mean of the days within `reach` of it, or else of the nearest. */
export function averageByPlace(days: readonly { day: number; values: Float64Array }[], reach: number): number[][] {
  const groups = [...groupBy(days, ({ day }) => placeInYear(day))];
  return Array.from({ length: YEAR_DAYS }, (_, place) => {
    const limit = Math.max(reach, Math.min(...groups.map(([other]) => daysApart(place, other))));
    const near = groups.flatMap(([other, own]) => (daysApart(place, other) <= limit ? own : []));
    const mean = new Array<number>(days[0].values.length).fill(0);
    for (const { values } of near) for (let i = 0; i < mean.length; i++) mean[i] += values[i] / near.length;
    return mean;
  });
}

/**
 * The PCA model of section 5.2.1: the centred values of each of 365 days. The thesis averages the eigenvectors over
 * the years and then reconstructs; both steps are linear, so their order is free.
 */
export function meanYear(patterns: DailyPatterns, components: number): number[][] {
  const days = reconstructDays(patterns, components).map((values, i) => ({ day: patterns.days[i].day, values }));
  return averageByPlace(days, 0);
}
