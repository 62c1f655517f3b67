import { UsageError } from '../core/errors.js';

/**
 * Evenly spaced numbers, from the first up to and including the last.
 * @example range(0, 30, 10) // [0, 10, 20, 30]
 */
export function range(first: number, last: number, step = 1): number[] {
  const length = Math.floor((last - first) / step + 1e-9) + 1;
  if (!(length <= 1e8)) throw new UsageError(`From ${first} to ${last} in steps of ${step} is no range of numbers.`);
  return Array.from({ length }, (_, i) => first + i * step);
}

/**
 * The percentage of some items that pass a test; NaN of none.
 * @example percentOf([1, 2, 3, 4], (value) => value > 3) // 25
 */
export function percentOf<Item>(items: readonly Item[], passes: (item: Item) => boolean): number {
  return (100 * items.filter(passes).length) / items.length;
}

/**
 * The mean in which each value counts as much as its weight.
 * @example weightedMean([1, 4], [2, 1]) // 2
 */
export function weightedMean(values: ArrayLike<number>, weights: ArrayLike<number>): number {
  if (values.length !== weights.length) throw new UsageError(`${values.length} values have ${weights.length} weights.`);
  let [sum, total] = [0, 0];
  for (let i = 0; i < values.length; i++) {
    sum += weights[i] * values[i];
    total += weights[i];
  }
  return sum / total;
}

/** The item with the largest measure, and the first of equals; undefined of none. */
export function largestBy<Item>(items: readonly Item[], measure: (item: Item) => number): Item | undefined {
  let best: { item: Item; size: number } | undefined;
  for (const item of items) {
    const size = measure(item);
    if (!Number.isNaN(size) && !(best && best.size >= size)) best = { item, size };
  }
  return best?.item;
}

/** The lowest and the highest of the known values in some columns; NaN if there are none. */
export function extentOf(...columns: readonly ArrayLike<number>[]): [low: number, high: number] {
  let [low, high] = [Number.NaN, Number.NaN];
  for (const column of columns)
    for (let i = 0; i < column.length; i++) {
      if (Number.isNaN(low) || column[i] < low) low = column[i];
      if (Number.isNaN(high) || column[i] > high) high = column[i];
    }
  return [low, high];
}
