import type { PlanePoint } from '../signals/shell-plane.js';
import { dot } from '../stats/regression.js';

/** Two stations' records of one satellite: how far apart their pierce points are, and their correlation at each lag. */
export interface StationPair {
  readonly offsetKm: PlanePoint;
  /** In steps, from −reach to reach. At a positive lag the second station is the later. */
  readonly correlations: Float64Array;
}

/** Pearson's r of two series of one length, over their overlap at each lag. */
export function crossCorrelation(first: Float64Array, second: Float64Array, reach: number): Float64Array {
  return Float64Array.from({ length: 2 * reach + 1 }, (_, at) => {
    const lag = at - reach;
    const count = first.length - Math.abs(lag);
    let [sumA, sumB, aa, bb, ab] = [0, 0, 0, 0, 0];
    for (let i = Math.max(0, -lag), n = 0; n < count; i++, n++) {
      sumA += first[i];
      sumB += second[i + lag];
      aa += first[i] * first[i];
      bb += second[i + lag] * second[i + lag];
      ab += first[i] * second[i + lag];
    }
    return (ab - (sumA * sumB) / count) / Math.sqrt((aa - sumA ** 2 / count) * (bb - sumB ** 2 / count)) || 0;
  });
}

/** The top of the peak that a lag lies on, between the steps by a parabola. */
export function peakNear({ correlations }: StationPair, lag: number): { lag: number; r: number } {
  const reach = correlations.length >> 1;
  let at = Math.max(1, Math.min(2 * reach - 1, Math.round(lag) + reach));
  while (at < 2 * reach - 1 && correlations[at + 1] > correlations[at]) at++;
  while (at > 1 && correlations[at - 1] > correlations[at]) at--;
  const [before, top, after] = correlations.subarray(at - 1, at + 2);
  const shift = Math.max(-1, Math.min(1, (before - after) / (2 * (before - 2 * top + after)) || 0));
  return { lag: at - reach + shift, r: top };
}

/** A slowness in steps for each kilometre, and the mean correlation of all pairs at the lags that it implies. */
export interface Beam {
  readonly slowness: PlanePoint;
  readonly r: number;
}

function meanCorrelation(pairs: readonly StationPair[], slowness: PlanePoint): number {
  let sum = 0;
  for (const { offsetKm, correlations } of pairs) {
    const at = dot(offsetKm, slowness) + (correlations.length >> 1);
    const below = Math.floor(at);
    // Beyond the lags that were tried, nothing speaks for it.
    sum += correlations[below] + (at - below) * (correlations[below + 1] - correlations[below]) || 0;
  }
  return sum / pairs.length;
}

/** The peaks of that mean over all slownesses up to a limit, the highest first. `cells` of them span that limit. */
export function beamPeaks(pairs: readonly StationPair[], maxSlowness: number, cells: number): Beam[] {
  const slownessAt = (i: number, j: number): PlanePoint => [
    (i / cells - 1) * maxSlowness,
    (j / cells - 1) * maxSlowness,
  ];
  const grid = Array.from({ length: 2 * cells + 1 }, (_, i) =>
    Float64Array.from({ length: 2 * cells + 1 }, (__, j) => meanCorrelation(pairs, slownessAt(i, j))),
  );
  const peaks: Beam[] = [];
  for (let i = 1; i < 2 * cells; i++) {
    for (let j = 1; j < 2 * cells; j++) {
      const r = grid[i][j];
      const isPeak = r > 0 && [-1, 0, 1].every((di) => [-1, 0, 1].every((dj) => r >= grid[i + di][j + dj]));
      if (isPeak && Math.hypot(i - cells, j - cells) < cells) peaks.push({ slowness: slownessAt(i, j), r });
    }
  }
  return peaks.sort((a, b) => b.r - a.r);
}
