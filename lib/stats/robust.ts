/** The standard deviation of Gaussian noise over its median absolute value. */
export const SIGMA_PER_MEDIAN = 1.4826;

/** The median of a handful of numbers, which it sorts in place; NaN for none. For hot paths, where lists are tiny. */
export function smallMedian(values: number[]): number {
  for (let i = 1; i < values.length; i++) {
    const value = values[i];
    let at = i;
    for (; at > 0 && values[at - 1] > value; at--) values[at] = values[at - 1];
    values[at] = value;
  }
  return values.length === 0 ? Number.NaN : (values[(values.length - 1) >> 1] + values[values.length >> 1]) / 2;
}
