import type { Study } from '../climatology/study.js';
import type { Basis } from '../core/basis.js';
import { UsageError } from '../core/errors.js';
import { DAY_S, dayNumber } from '../core/time.js';

export const QUARTERS = 96;
export const QUARTER_S: number = DAY_S / QUARTERS;

/** A value for each step of some whole days in a row: the columns of Table 5.1, end to end. */
export interface QuarterHourSeries {
  readonly basis: Basis;
  readonly warnings: readonly string[];
  readonly unit: string;
  /** Days since the start of GPS time. */
  readonly firstDay: number;
  /** NaN is a gap. */
  readonly values: Float64Array;
  /** How many values make a day, if not the thesis's 96: 24 for an hourly series. */
  readonly stepsPerDay?: number;
}

export function stepsOf({ stepsPerDay = QUARTERS }: Pick<QuarterHourSeries, 'stepsPerDay'>): number {
  return stepsPerDay;
}

/** What to call one step in messages. */
export function stepName(stepsPerDay: number): string {
  return { [QUARTERS]: 'quarter-hour', 24: 'hour', 1: 'day' }[stepsPerDay] ?? 'step';
}

export function dayCount(series: QuarterHourSeries): number {
  return series.values.length / stepsOf(series);
}

/** The days from one to another, both included, as far as the series has them. */
export function sliceDays(series: QuarterHourSeries, firstDay: number, lastDay: number): QuarterHourSeries {
  const [from, to] = [firstDay, lastDay + 1].map((day) => Math.max(0, day - series.firstDay));
  return {
    ...series,
    firstDay: series.firstDay + from,
    values: series.values.subarray(from * stepsOf(series), to * stepsOf(series)),
  };
}

/** The part of a series between two dates such as `2002-01-01`, both included. */
export function cutSeries(series: QuarterHourSeries, span: { from?: string; to?: string }): QuarterHourSeries {
  const { from, to } = span;
  return sliceDays(series, from ? dayNumber(from) : series.firstDay, to ? dayNumber(to) : Number.POSITIVE_INFINITY);
}

/** The start of each step. */
export function seriesTimesGpsS({ firstDay, values, stepsPerDay }: QuarterHourSeries): Float64Array {
  const stepS = DAY_S / stepsOf({ stepsPerDay });
  return values.map((_, i) => firstDay * DAY_S + i * stepS);
}

/** σ of RoTEC, averaged over the satellites of each station and then over the stations (section 5.1.1). */
export function meanSigmaSeries({ basis, days, stations, settings }: Study): QuarterHourSeries {
  if (settings.windowMin !== QUARTER_S / 60)
    throw new UsageError(`The model needs windows of 15 minutes, and this store has ${settings.windowMin}.`);
  const firstDay = days[0].day;
  const values = new Float64Array((days[days.length - 1].day + 1 - firstDay) * QUARTERS).fill(Number.NaN);
  for (let period = 0; period < days.length * QUARTERS; period++) {
    let [sum, count] = [0, 0];
    for (const { firstRow, windows } of stations) {
      const [from, to] = [firstRow[period], firstRow[period + 1]];
      for (let row = from; row < to; row++) sum += windows.sigmaRotecTecuMin[row] / (to - from);
      if (to > from) count++;
    }
    values[(days[Math.floor(period / QUARTERS)].day - firstDay) * QUARTERS + (period % QUARTERS)] = sum / count;
  }
  const dayOf = (at: number): number => firstDay + Math.floor(at / QUARTERS);
  const last = values.length - 1 - values.slice().reverse().findIndex(Number.isFinite);
  const whole = { basis, warnings: [], unit: 'TECU/min', firstDay, values };
  return sliceDays(whole, dayOf(values.findIndex(Number.isFinite)), dayOf(last));
}

export interface SmoothingOptions {
  /** An odd number of them. The default is 1-2-3-4-3-2-1. */
  readonly weights?: readonly number[];
  /** Stops the window at midnight, so that no day holds anything of the next. */
  readonly withinDays?: boolean;
}

/** A centred, weighted moving average over the values that are known. A gap stays a gap. */
export function smoothSeries(series: QuarterHourSeries, options: SmoothingOptions = {}): QuarterHourSeries {
  const { weights = [1, 2, 3, 4, 3, 2, 1], withinDays = false } = options;
  if (weights.length % 2 === 0 || !weights.every((weight) => weight > 0 && Number.isFinite(weight)))
    throw new UsageError('weights must be an odd number of positive numbers, such as [1, 2, 1].');
  const half = weights.length >> 1;
  const stretch = withinDays ? stepsOf(series) : series.values.length;
  const all = series.values;
  const values = new Float64Array(all.length);
  for (let at = 0; at < all.length; at++) {
    const start = at - (at % stretch);
    const end = Math.min(start + stretch, at + half + 1, all.length);
    let sum = 0;
    let total = 0;
    for (let i = Math.max(start, at - half); i < end; i++) {
      if (Number.isNaN(all[i])) continue;
      sum += weights[i - at + half] * (all[i] - all[at]);
      total += weights[i - at + half];
    }
    values[at] = all[at] + sum / total;
  }
  return { ...series, values };
}
