import { counted } from '../core/errors.js';
import { checkSetting } from '../core/settings.js';
import { DAY_S } from '../core/time.js';
import { dayCount, type QuarterHourSeries, stepName, stepsOf } from './series.js';
import { MODEL_SETTINGS } from './settings.js';

/** A day with enough values, as its mean and what is left. */
export interface SplitDay {
  readonly day: number;
  readonly offset: number;
  /** A value for each step, with a mean of zero and no gap. */
  readonly centred: Float64Array;
}

export interface SplitSeries {
  readonly days: readonly SplitDay[];
  /** The start of every day of the series, kept or not. */
  readonly timeGpsS: Float64Array;
  /** The mean of each of those; NaN for one that was left out. */
  readonly offsets: Float64Array;
  readonly warnings: readonly string[];
}

/** Straight lines across the gaps of a day, and level ones to its ends. */
function bridged(values: Float64Array): Float64Array {
  let before = -1;
  return values.map((value, at) => {
    if (!Number.isNaN(value)) {
      before = at;
      return value;
    }
    const after = values.findIndex((other, i) => i > at && !Number.isNaN(other));
    if (before < 0 || after < 0) return values[Math.max(before, after)];
    return values[before] + ((values[after] - values[before]) * (at - before)) / (after - before);
  });
}

/** Splits each day into its offset and its centred values (section 5.1.2). */
export function splitSeries(
  series: QuarterHourSeries,
  minDayCoverage: number = MODEL_SETTINGS.minDayCoverage.default,
): SplitSeries {
  checkSetting(MODEL_SETTINGS.minDayCoverage, 'minDayCoverage', minDayCoverage);
  const days: SplitDay[] = [];
  const offsets = new Float64Array(dayCount(series)).fill(Number.NaN);
  const steps = stepsOf(series);
  let gaps = 0;
  for (let i = 0; i < offsets.length; i++) {
    const own = series.values.subarray(i * steps, (i + 1) * steps);
    const known = own.reduce((count, value) => count + Number(!Number.isNaN(value)), 0);
    if (known < minDayCoverage * steps) continue;
    gaps += steps - known;
    const whole = bridged(own);
    // Summed from the first value, so that a constant day is centred to exact zeros.
    const offset = whole[0] + whole.reduce((sum, value) => sum + value - whole[0], 0) / steps;
    offsets[i] = offset;
    days.push({ day: series.firstDay + i, offset, centred: whole.map((value) => value - offset) });
  }
  const thin = offsets.length - days.length;
  const limit = `${Number((100 * minDayCoverage).toFixed(1))} %`;
  const warnings = [
    ...(thin > 0
      ? [`Left out, with under ${limit} of their values: ${thin} of ${counted(offsets.length, 'day')}.`]
      : []),
    ...(gaps > 0 ? [`Bridged by straight lines: ${counted(gaps, `missing ${stepName(steps)}`)}.`] : []),
  ];
  return { days, offsets, timeGpsS: offsets.map((_, i) => (series.firstDay + i) * DAY_S), warnings };
}
