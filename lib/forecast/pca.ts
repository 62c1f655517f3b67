import { PCA } from 'ml-pca';
import { counted, UsageError } from '../core/errors.js';
import { checkSetting } from '../core/settings.js';
import { dot } from '../stats/regression.js';
import { MODEL_SETTINGS, type Projection } from './settings.js';
import type { SplitDay } from './split.js';

/** Principal components with the days as variables. Each list of lists has one entry for each component. */
export interface DailyPatterns {
  /** Those that went in. */
  readonly days: readonly SplitDay[];
  /** Of the correlation matrix, falling: one fewer than a day has steps, which sum to the number of days. */
  readonly eigenvalues: readonly number[];
  /** The columns of X: a weight for each day. */
  readonly eigenvectors: readonly Float64Array[];
  /** The correlation of each day with the component. */
  readonly loadings: readonly Float64Array[];
  /** The columns of S (eq. 5.3): a value for each step of the day. */
  readonly scores: readonly Float64Array[];
  readonly projection: Projection;
  readonly warnings: readonly string[];
}

function deviationOf({ centred }: SplitDay): number {
  return Math.sqrt(dot(centred, centred) / Math.max(1, centred.length - 1));
}

/** What a day is divided by before it is projected, and multiplied by afterwards. */
function scaleOf(day: SplitDay, projection: Projection): number {
  return projection === 'centred' ? 1 : deviationOf(day);
}

function scoresOf(days: readonly SplitDay[], scales: readonly number[], eigenvector: ArrayLike<number>): Float64Array {
  const scores = new Float64Array(days[0].centred.length);
  for (let i = 0; i < days.length; i++) {
    const { centred } = days[i];
    const weight = eigenvector[i] / scales[i];
    for (let step = 0; step < scores.length; step++) scores[step] += weight * centred[step];
  }
  return scores;
}

/** The PCA of section 5.1.2. Each component's sign makes its largest score positive. */
export function analyseDays(all: readonly SplitDay[], projection: Projection = 'centred'): DailyPatterns {
  checkSetting(MODEL_SETTINGS.projection, 'projection', projection);
  const steps = all[0]?.centred.length;
  // One value a day is all level, and has no shape.
  if (steps === 1)
    return { days: all, eigenvalues: [], eigenvectors: [], loadings: [], scores: [], projection, warnings: [] };
  // A constant day has no correlation with any other.
  const days = all.filter((day) => deviationOf(day) > 1e-12 * Math.abs(day.offset));
  if (days.length < 2)
    throw new UsageError(
      `A PCA needs two days whose values change, and ${days.length} of ${counted(all.length, 'day')} do.`,
    );
  const table = Array.from({ length: steps }, (_, step) => days.map(({ centred }) => centred[step]));
  const pca = new PCA(table, { center: true, scale: true });
  const eigenvalues = pca.getEigenvalues().slice(0, Math.min(steps - 1, days.length));
  const vectors = pca.getEigenvectors();

  const scales = days.map((day) => scaleOf(day, projection));
  const components = eigenvalues.map((eigenvalue, k) => {
    const column = Float64Array.from(vectors.getColumn(k));
    const scores = scoresOf(days, scales, column);
    const sign = Math.max(...scores) >= -Math.min(...scores) ? 1 : -1;
    const times = (values: Float64Array, factor: number): Float64Array => values.map((value) => sign * factor * value);
    return { eigenvector: times(column, 1), loadings: times(column, Math.sqrt(eigenvalue)), scores: times(scores, 1) };
  });
  const constant = all.length - days.length;
  return {
    days,
    eigenvalues,
    eigenvectors: components.map(({ eigenvector }) => eigenvector),
    loadings: components.map(({ loadings }) => loadings),
    scores: components.map(({ scores }) => scores),
    projection,
    warnings: constant > 0 ? [`Left out of the PCA, as constant: ${counted(constant, 'day')}.`] : [],
  };
}

/** The fewest components that hold a share of the variance. */
export function componentsFor({ eigenvalues, days }: DailyPatterns, varianceShare: number): number {
  checkSetting(MODEL_SETTINGS.varianceShare, 'varianceShare', varianceShare);
  let [count, sum] = [0, 0];
  while (count < eigenvalues.length && sum < (varianceShare - 1e-12) * days.length) sum += eigenvalues[count++];
  return count;
}

/** The centred values of each day, from the first components alone (eq. 5.4). */
export function reconstructDays(patterns: DailyPatterns, components: number): Float64Array[] {
  const { days, eigenvectors, scores, projection } = patterns;
  const kept = scores.slice(0, components);
  return days.map((day, i) => {
    const values = new Float64Array(day.centred.length);
    const scale = scaleOf(day, projection);
    for (const [k, own] of kept.entries())
      for (let step = 0; step < own.length; step++) values[step] += scale * eigenvectors[k][i] * own[step];
    return values;
  });
}

/**
 * The share of the centred values' variance that the first components give back. The eigenvalues count every day as
 * equally large, so this can be far less than their share.
 */
export function rebuiltShare(patterns: DailyPatterns, components: number): number {
  let [left, whole] = [0, 0];
  for (const [i, rebuilt] of reconstructDays(patterns, components).entries()) {
    const { centred } = patterns.days[i];
    const residuals = centred.map((value, step) => value - rebuilt[step]);
    left += dot(residuals, residuals);
    whole += dot(centred, centred);
  }
  return 1 - left / whole;
}
