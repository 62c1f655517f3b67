import { quantileSorted } from 'simple-statistics';
import { knownMean } from './distribution.js';
import type { Random } from './random.js';

/** A value with its 95 % interval. */
export interface Estimate {
  readonly value: number;
  readonly low: number;
  readonly high: number;
}

interface Resampling {
  readonly blockLength: number;
  readonly memory: number;
  readonly replicates: number;
  readonly random: Random;
}

const MAX_MEMORY = 0.9;
/** Below this share of resamplings with a value, there is no interval. */
const MIN_DEFINED_SHARE = 0.9;

/** Adds `count` vectors of a stratum to a sum, in runs that start where `start` says, scaled up to the whole stratum. */
function addRuns(
  sum: Float64Array,
  stratum: readonly Float64Array[],
  count: number,
  runLength: number,
  start: () => number,
): void {
  const scale = stratum.length / count;
  for (let i = 0, at = 0; i < count; i++, at++) {
    if (i % runLength === 0) at = start();
    const vector = stratum[at % stratum.length];
    for (let k = 0; k < sum.length; k++) sum[k] += scale * vector[k];
  }
}

/** The correlation of neighbours within strata. Taking off each stratum's mean lowers it, which is made up for. */
export function memoryWithin(strata: readonly (readonly number[])[]): number {
  let [products, squares] = [0, 0];
  for (const stratum of strata) {
    const middle = knownMean(stratum);
    for (let i = 1; i < stratum.length; i++) {
      const [before, now] = [stratum[i - 1] - middle, stratum[i] - middle];
      if (Number.isNaN(before + now)) continue;
      products += before * now;
      squares += (before * before + now * now) / 2;
    }
  }
  const length = knownMean(strata.map((stratum) => stratum.length));
  return Math.min(MAX_MEMORY, Math.max(0, ((products / squares) * (length - 1) + 1) / (length - 2))) || 0;
}

/**
 * How many values to draw from a stratum, so that their mean scatters as the stratum's own would from one trial to the
 * next. Drawing all of them gives too little: runs lose the memory between them, and share the stratum's mean. Both
 * losses are worked out for an AR(1) process (after Rao and Wu 1988, who draw one fewer of independent values).
 */
function drawsFrom(length: number, runLength: number, memory: number): number {
  const varianceOfMean = (count: number): number => {
    let sum = 1;
    for (let lag = 1; lag < count; lag++) sum += 2 * (1 - lag / count) * memory ** lag;
    return sum / count;
  };
  const ofOneRun = varianceOfMean(runLength) - varianceOfMean(length);
  const wanted = (1 + memory) / (1 - memory) / length;
  return Math.max(1, Math.floor((runLength * ofOneRun) / wanted));
}

/**
 * Statistics of the sum of some vectors, with percentile intervals by the circular block bootstrap. Each stratum is
 * resampled on its own, in runs of `blockLength`, which keeps the likeness of neighbours and the trend between strata.
 * `memory` is the correlation of one vector with the next.
 */
export function blockBootstrap(
  strata: readonly (readonly Float64Array[])[],
  statistics: (sum: Float64Array) => readonly number[],
  { blockLength, memory, replicates, random }: Resampling,
): Estimate[] {
  const plans = strata.map((stratum) => {
    const runLength = Math.max(1, Math.min(blockLength, stratum.length >> 1));
    return { stratum, runLength, count: drawsFrom(stratum.length, runLength, memory) };
  });
  const sumOf = (isResampled: boolean): Float64Array => {
    const sum = new Float64Array(strata[0][0].length);
    for (const { stratum, runLength, count } of plans) {
      const { length } = stratum;
      if (isResampled) addRuns(sum, stratum, count, runLength, () => Math.floor(random.uniform(0, length)));
      else addRuns(sum, stratum, length, length, () => 0);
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
