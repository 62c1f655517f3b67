import { PCA } from 'ml-pca';
import { counted, UsageError } from '../core/errors.js';
import { checkSetting } from '../core/settings.js';
import { NormalEquations } from '../stats/normal-equations.js';
import { dot } from '../stats/regression.js';
import { MODEL_SETTINGS, type Projection } from './settings.js';
import type { SplitDay } from './split.js';

/** Principal components with the days as variables. Each list of lists has one entry for each component. */
export interface DailyPatterns {
  /** Those that went in. */
  readonly days: readonly SplitDay[];
  /** Of the correlation matrix, falling: one fewer than a day has steps, which sum to the number of days. */
  readonly eigenvalues: readonly number[];
  /** The columns of X: a weight for each day. All are zero for a component that holds no variance. */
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

function scoresOf(days: readonly SplitDay[], scales: readonly number[], eigenvector: Float64Array): Float64Array {
  const scores = new Float64Array(days[0].centred.length);
  for (let i = 0; i < days.length; i++) {
    const { centred } = days[i];
    const weight = eigenvector[i] / scales[i];
    for (let step = 0; step < scores.length; step++) scores[step] += weight * centred[step];
  }
  return scores;
}

function times(values: Float64Array, factor: number): Float64Array {
  const scaled = new Float64Array(values.length);
  for (let i = 0; i < values.length; i++) scaled[i] = factor * values[i];
  return scaled;
}

/** The largest eigenvalues of the days' correlation matrix, each with a weight for each day. */
interface Components {
  readonly eigenvalues: number[];
  readonly vectors: Float64Array[];
}

function byTable(days: readonly SplitDay[], count: number): Components {
  const table = Array.from(days[0].centred, (_, step) => days.map(({ centred }) => centred[step]));
  const pca = new PCA(table, { center: true, scale: true });
  const vectors = pca.getEigenvectors();
  const eigenvalues = pca.getEigenvalues().slice(0, count);
  return { eigenvalues, vectors: eigenvalues.map((_, k) => Float64Array.from(vectors.getColumn(k))) };
}

/** A component this much smaller than the first keeps too few digits in a matrix of products. */
const LEAST_SHARE = 1e-8;
/** And one this much smaller is none at all, as where smoothing has removed a period. */
const ROUNDING_SHARE = 1e-14;

/**
 * The same from the products of the steps, which is a small matrix however many days there are, and has the same
 * eigenvalues. Undefined if the days are too alike for that.
 */
function byProducts(days: readonly SplitDay[], count: number): Components | undefined {
  const steps = days[0].centred.length;
  const units = days.map(({ centred }) => times(centred, 1 / Math.sqrt(dot(centred, centred))));
  const products = new NormalEquations(steps);
  for (const unit of units) products.add(unit, 0);
  const matrix = Array.from({ length: steps }, (_, i) =>
    Array.from({ length: steps }, (_, j) => products.matrix[Math.min(i, j) * steps + Math.max(i, j)]),
  );
  const pca = new PCA(matrix, { isCovarianceMatrix: true });
  const [first, ...others] = pca.getEigenvalues().slice(0, count);
  const eigenvalues = [first, ...others.map((eigenvalue) => (eigenvalue > ROUNDING_SHARE * first ? eigenvalue : 0))];
  if (eigenvalues.some((eigenvalue) => eigenvalue > 0 && eigenvalue < LEAST_SHARE * first)) return undefined;
  const shapes = pca.getEigenvectors();
  const vectors = eigenvalues.map((eigenvalue, k) => {
    const shape = times(Float64Array.from(shapes.getColumn(k)), eigenvalue > 0 ? 1 / Math.sqrt(eigenvalue) : 0);
    const weights = new Float64Array(units.length);
    for (let i = 0; i < units.length; i++) weights[i] = dot(units[i], shape);
    return weights;
  });
  return { eigenvalues, vectors };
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
  const count = Math.min(steps - 1, days.length);
  const { eigenvalues, vectors } = byProducts(days, count) ?? byTable(days, count);

  const scales = days.map((day) => scaleOf(day, projection));
  const components = eigenvalues.map((eigenvalue, k) => {
    const scores = scoresOf(days, scales, vectors[k]);
    const sign = Math.max(...scores) >= -Math.min(...scores) ? 1 : -1;
    return {
      eigenvector: times(vectors[k], sign),
      loadings: times(vectors[k], sign * Math.sqrt(eigenvalue)),
      scores: times(scores, sign),
    };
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
