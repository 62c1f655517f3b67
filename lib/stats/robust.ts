/** The standard deviation of Gaussian noise over its median absolute value. */
export const SIGMA_PER_MEDIAN = 1.4826;

/** Sorts a handful of numbers in place. For hot paths, where lists are tiny. */
function sortSmall(values: number[]): void {
  for (let i = 1; i < values.length; i++) {
    const value = values[i];
    let at = i;
    for (; at > 0 && values[at - 1] > value; at--) values[at] = values[at - 1];
    values[at] = value;
  }
}

/** The median of a handful of numbers, which it sorts in place; NaN for none. */
export function smallMedian(values: number[]): number {
  sortSmall(values);
  return values.length === 0 ? Number.NaN : (values[(values.length - 1) >> 1] + values[values.length >> 1]) / 2;
}

/** The most of some values that lie within `width` of each other: their ends, their middle one and their number. */
export function largestCluster(
  values: readonly number[],
  width: number,
): Record<'low' | 'middle' | 'high' | 'count', number> {
  const sorted = Float64Array.from(values).sort();
  let [first, count] = [0, 0];
  for (let start = 0, end = 0; end < sorted.length; end++) {
    while (sorted[end] - sorted[start] > width) start++;
    if (end - start >= count) [first, count] = [start, end - start + 1];
  }
  return { low: sorted[first], middle: sorted[first + (count >> 1)], high: sorted[first + count - 1], count };
}
