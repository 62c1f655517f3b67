import { UsageError } from '../core/errors.js';
import { knownMean } from './distribution.js';
import { dot, type Regression, regress } from './regression.js';

export interface Gls extends Regression {
  /** The correlation of errors one step apart. */
  readonly rho: number;
}

const MAX_RHO = 0.9999;
const RHO_ROUNDS = 20;

/** The AR(1) coefficient of a series: its correlation with itself one step on, over the pairs with no gap. */
export function estimateAr1(values: ArrayLike<number>): number {
  const mean = knownMean(values);
  let [products, squares] = [0, 0];
  for (let i = 1; i < values.length; i++) {
    const [before, now] = [values[i - 1] - mean, values[i] - mean];
    if (Number.isNaN(before + now)) continue;
    products += before * now;
    squares += (before * before + now * now) / 2;
  }
  return squares > 0 ? Math.max(-MAX_RHO, Math.min(MAX_RHO, products / squares)) : 0;
}

/** One known value, the known one before it, and how to take out of it what that one carries over. */
interface Whitened {
  readonly at: number;
  readonly before: number;
  fresh(now: number, then: number): number;
}

/** Prais and Winsten's transform, with ρ to the power of each gap. It leaves errors that are independent. */
export function whitening(rows: readonly (readonly number[])[], values: ArrayLike<number>, rho: number): Whitened[] {
  const known = [...rows.keys()].filter((i) => Number.isFinite(values[i]) && rows[i].every(Number.isFinite));
  return known.map((at, i) => {
    const before = known[Math.max(0, i - 1)];
    const carried = i === 0 ? 0 : rho ** (at - before);
    const fresh = (now: number, then: number): number => (now - carried * then) / Math.sqrt(1 - carried ** 2);
    return { at, before, fresh };
  });
}

function fitAt(rows: readonly (readonly number[])[], values: ArrayLike<number>, rho: number): Gls {
  const steps = whitening(rows, values, rho);
  const fit = regress(
    steps.map(({ at, before, fresh }) => rows[at].map((term, k) => fresh(term, rows[before][k]))),
    steps.map(({ at, before, fresh }) => fresh(values[at], values[before])),
  );
  return { ...fit, rho };
}

/**
 * Generalised least squares for evenly spaced values whose errors k steps apart have the correlation ρᵏ. NaN is a gap.
 * With no `rho`, it is estimated from the residuals, in turns with the fit (Cochrane and Orcutt).
 */
export function fitGls(rows: readonly (readonly number[])[], values: ArrayLike<number>, rho?: number): Gls {
  if (rows.length !== values.length) throw new UsageError('A fit needs one row of terms for each value.');
  if (rho !== undefined && !(Math.abs(rho) < 1)) throw new UsageError(`rho must lie between -1 and 1, not ${rho}.`);
  let fit = fitAt(rows, values, rho ?? 0);
  for (let round = 0; rho === undefined && round < RHO_ROUNDS; round++) {
    const next = estimateAr1(rows.map((row, i) => values[i] - dot(row, fit.coefficients)));
    if (Math.abs(next - fit.rho) < 1e-5) break;
    fit = fitAt(rows, values, next);
  }
  return fit;
}
