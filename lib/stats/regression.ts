import { inverse, Matrix, QrDecomposition } from 'ml-matrix';
import { UsageError } from '../core/errors.js';
import { twoSidedP } from './probability.js';

/** A least-squares fit. Each list has one entry for each term. */
export interface Regression {
  readonly coefficients: readonly number[];
  readonly standardErrors: readonly number[];
  readonly tValues: readonly number[];
  /** Two-sided, against a coefficient of zero. */
  readonly pValues: readonly number[];
  readonly covariance: readonly (readonly number[])[];
  readonly count: number;
}

/** The share of a column that must be its own, and no mix of those before it. */
const INDEPENDENCE = 1e-9;

/** A loop of its own, since one that has seen many kinds of list runs several times slower on all of them. */
function dotOfColumns(a: Float64Array, b: Float64Array): number {
  let sum = 0;
  for (let i = 0; i < a.length; i++) sum += a[i] * b[i];
  return sum;
}

/**
 * The sum of the products of two lists.
 * @example dot([1, 2], [3, 4]) // 11
 */
export function dot(a: ArrayLike<number>, b: ArrayLike<number>): number {
  if (a instanceof Float64Array && b instanceof Float64Array) return dotOfColumns(a, b);
  let sum = 0;
  for (let i = 0; i < a.length; i++) sum += a[i] * b[i];
  return sum;
}

/** Ordinary least squares by QR, with t tests. Weights and correlations are for the caller to take out first. */
export function regress(rows: readonly (readonly number[])[], values: readonly number[]): Regression {
  const degrees = rows.length - (rows[0]?.length ?? 0);
  if (degrees < 1) throw new UsageError(`A fit needs more points than terms, and has only ${rows.length}.`);
  const design = new Matrix(rows as number[][]);
  const qr = new QrDecomposition(design);
  const upper = qr.upperTriangularMatrix;
  if (upper.diag().some((own, i) => !(Math.abs(own) > INDEPENDENCE * design.getColumnVector(i).norm('frobenius'))))
    throw new UsageError('The terms of a fit cannot be told apart on these points. Use fewer terms, or more data.');

  const coefficients = qr.solve(Matrix.columnVector(values as number[])).to1DArray();
  const variance = values.reduce((sum, value, i) => sum + (value - dot(rows[i], coefficients)) ** 2, 0) / degrees;
  const root = inverse(upper);
  const covariance = root.mmul(root.transpose()).mul(variance);
  const standardErrors = covariance.diag().map(Math.sqrt);
  // A perfect fit has no error to divide by.
  const tValues = coefficients.map((value, i) => value / Math.max(standardErrors[i], 1e-150));
  const pValues = tValues.map((t) => twoSidedP(t, degrees));
  return { coefficients, standardErrors, tValues, pValues, covariance: covariance.to2DArray(), count: rows.length };
}

/** The same with a weight for each value, such as one over its variance. */
export function regressWeighted(
  rows: readonly (readonly number[])[],
  values: readonly number[],
  weights: readonly number[],
): Regression {
  const roots = weights.map(Math.sqrt);
  return regress(
    rows.map((row, i) => row.map((term) => term * roots[i])),
    values.map((value, i) => value * roots[i]),
  );
}
