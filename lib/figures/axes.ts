import { range } from '../stats/lists.js';
import type { Axis } from './chart.js';

export const DATE: Axis = { title: 'Date', scale: 'time' };
export const HOUR: Axis = { title: 'Hour of the day, GPS time', range: [0, 24] };

/** The middle of each of a day's steps, in hours. */
export function middleHours(stepsPerDay = 24): number[] {
  return range(0.5, stepsPerDay).map((step) => (24 * step) / stepsPerDay);
}

export function yearAxis(years: readonly number[]): Axis {
  return { title: 'Year', range: [years[0] - 0.6, years[years.length - 1] + 0.6] };
}
