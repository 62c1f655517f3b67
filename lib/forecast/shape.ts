import { quantileSorted } from 'simple-statistics';
import { NormalEquations } from '../stats/normal-equations.js';
import { placeInYear, YEAR_DAYS } from './mean-year.js';
import type { SplitDay } from './split.js';

/** How the mean year is laid on a day's level, and how far days stray from it. */
export interface Shape {
  /** The mean year is multiplied by `intercept + slope × offset`, or by zero if that is less. */
  readonly stretch: { readonly intercept: number; readonly slope: number };
  /** For each twelfth of the year and each hour: the span below and above that holds 95 %, as shares of the offset. */
  readonly below: readonly (readonly number[])[];
  readonly above: readonly (readonly number[])[];
  /** No value of the series was negative, so no forecast is. */
  readonly isNeverNegative: boolean;
}

export const TWELFTHS = 12;
export const HOURS = 24;
const MIN_SAMPLES = 40;
/** A day is held against the shape of a week later, because it is itself a part of its own. */
const ELSEWHERE_DAYS = 7;

export function twelfthOf(place: number): number {
  return Math.floor((place * TWELFTHS) / YEAR_DAYS);
}

export function hourOf(step: number, stepsPerDay: number): number {
  return Math.floor((step * HOURS) / stepsPerDay);
}

export function stretchAt({ intercept, slope }: Shape['stretch'], offset: number): number {
  return Math.max(0, intercept + slope * offset);
}

function fitStretch(days: readonly SplitDay[], shapes: readonly (readonly number[])[]): Shape['stretch'] {
  const equations = new NormalEquations(2);
  // Scatter grows with the level.
  for (const [i, { offset, centred }] of days.entries())
    for (const [step, value] of shapes[i].entries())
      equations.add([value, value * offset], centred[step], offset ** -2);
  const [intercept, slope] = equations.solve().unknowns;
  return Number.isFinite(intercept + slope) ? { intercept, slope } : { intercept: 1, slope: 0 };
}

/** `days` must have positive offsets. */
export function fitShape(days: readonly SplitDay[], year: readonly (readonly number[])[], stretches: boolean): Shape {
  const places = days.map(({ day }) => placeInYear(day));
  const shapes = places.map((place) => year[(place + ELSEWHERE_DAYS) % YEAR_DAYS]);
  const stretch = stretches ? fitStretch(days, shapes) : { intercept: 1, slope: 0 };
  const strays = Array.from({ length: TWELFTHS }, () => Array.from({ length: HOURS }, (): number[] => []));
  for (const [i, { offset, centred }] of days.entries()) {
    const [factor, own] = [stretchAt(stretch, offset), strays[twelfthOf(places[i])]];
    for (const [step, value] of centred.entries())
      own[hourOf(step, centred.length)].push((value - factor * shapes[i][step]) / offset);
  }
  const sorted = strays.map((hours) =>
    hours.map((own, hour) => [
      ...Float64Array.from(own.length >= MIN_SAMPLES ? own : strays.flatMap((other) => other[hour])).sort(),
    ]),
  );
  // With steps of over an hour, some hours have none, and are never asked for.
  const span = (share: number, sign: number): number[][] =>
    sorted.map((hours) => hours.map((own) => (own.length > 0 ? Math.max(0, sign * quantileSorted(own, share)) : 0)));
  const isNeverNegative = days.every(({ offset, centred }) => centred.every((value) => value >= -offset * (1 + 1e-9)));
  return { stretch, below: span(0.025, -1), above: span(0.975, 1), isNeverNegative };
}
