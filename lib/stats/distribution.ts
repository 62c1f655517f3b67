import { quantileSorted } from 'simple-statistics';
import { lowerBound } from '../core/columns.js';

function sortedKnown(values: ArrayLike<number>): Float64Array {
  return Float64Array.from(values).filter(Number.isFinite).sort();
}

/** The mean of the values that are known; NaN if there are none. */
export function knownMean(values: ArrayLike<number>): number {
  let [sum, count] = [0, 0];
  for (let i = 0; i < values.length; i++) {
    if (!Number.isFinite(values[i])) continue;
    sum += values[i];
    count++;
  }
  return sum / count;
}

/**
 * The median of the values that are known; NaN if there are fewer than `minCount`.
 * @example knownMedian([3, NaN, 1, 2]) // 2
 */
export function knownMedian(values: ArrayLike<number>, minCount = 1): number {
  const sorted = [...sortedKnown(values)];
  return sorted.length >= Math.max(1, minCount) ? quantileSorted(sorted, 0.5) : Number.NaN;
}

/**
 * The value that a share of the known values lie below; NaN if there are none.
 * @example knownQuantile([3, NaN, 1, 2], 1) // 3
 */
export function knownQuantile(values: ArrayLike<number>, share: number): number {
  const sorted = [...sortedKnown(values)];
  return sorted.length > 0 ? quantileSorted(sorted, share) : Number.NaN;
}

/** For each limit, the percentage of the known values that are at or below it. */
export function cumulativePercent(values: ArrayLike<number>, limits: readonly number[]): number[] {
  const sorted = sortedKnown(values);
  return limits.map((limit) => (100 * lowerBound(sorted, limit + 1e-9)) / sorted.length);
}

/** The percentage of the known values in each of `count` bins of one width from zero up, and the bins' middles. */
export function histogram(values: ArrayLike<number>, width: number, count: number): { x: number[]; y: number[] } {
  const sorted = sortedKnown(values);
  const x = Array.from({ length: count }, (_, i) => (i + 0.5) * width);
  const y = x.map(
    (_, i) => (100 * (lowerBound(sorted, (i + 1) * width) - lowerBound(sorted, i * width))) / sorted.length,
  );
  return { x, y };
}
