import { quantileSorted } from 'simple-statistics';
import type { Random } from './random.js';

/** A value with its 95 % interval. */
export interface Estimate {
  readonly value: number;
  readonly low: number;
  readonly high: number;
}

/** Below this share of resamplings with a value, there is no interval. */
const MIN_DEFINED_SHARE = 0.9;

/**
 * Statistics of the sum of some vectors, with percentile intervals by the circular block bootstrap. Each stratum is
 * resampled on its own, in runs of `blockLength`, which keeps the likeness of neighbours and the trend between strata.
 */
export function blockBootstrap(
  strata: readonly (readonly Float64Array[])[],
  statistics: (sum: Float64Array) => readonly number[],
  { blockLength, replicates, random }: { blockLength: number; replicates: number; random: Random },
): Estimate[] {
  const sumOf = (isResampled: boolean): Float64Array => {
    const sum = new Float64Array(strata[0][0].length);
    for (const stratum of strata) {
      for (let i = 0, at = 0; i < stratum.length; i++, at++) {
        if (isResampled && i % blockLength === 0) at = Math.floor(random.uniform(0, stratum.length));
        const vector = stratum[at % stratum.length];
        for (let k = 0; k < sum.length; k++) sum[k] += vector[k];
      }
    }
    return sum;
  };
  const resampled = Array.from({ length: replicates }, () => statistics(sumOf(true)));
  return statistics(sumOf(false)).map((value, k) => {
    const sorted = resampled
      .map((values) => values[k])
      .filter(Number.isFinite)
      .sort((a, b) => a - b);
    const hasInterval = Number.isFinite(value) && sorted.length > MIN_DEFINED_SHARE * replicates;
    const [low, high] = [0.025, 0.975].map((share) => (hasInterval ? quantileSorted(sorted, share) : Number.NaN));
    return { value, low, high };
  });
}
