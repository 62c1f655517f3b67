import { groupBy } from '../core/columns.js';
import { type DailyPatterns, reconstructDays } from './pca.js';

export const YEAR_DAYS = 365;
const LEAP_CYCLE_DAYS = 4 * YEAR_DAYS + 1;
/** Counted from 0 on 1 January. */
const LEAP_DAY = 59;

/** A day's place in a year of 365, from 0. 29 February shares the 28th's. */
export function placeInYear(day: number): number {
  // Leap years come every four from 1904 to 2096. GPS time began five days into one.
  const inLeapCycle = (((Math.floor(day) + 5) % LEAP_CYCLE_DAYS) + LEAP_CYCLE_DAYS) % LEAP_CYCLE_DAYS;
  return (inLeapCycle < LEAP_DAY ? inLeapCycle : inLeapCycle - 1) % YEAR_DAYS;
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
