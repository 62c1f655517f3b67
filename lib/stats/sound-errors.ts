import { inverse, Matrix } from 'ml-matrix';
import type { ArmaProcess } from './arma/predict.js';
import { whitening } from './gls.js';
import { twoSidedP } from './probability.js';
import { dot, type Regression } from './regression.js';

/** What the errors of a fit's coefficients really are, where its residuals have more memory than the fit assumed. */
export type SoundErrors = Pick<Regression, 'standardErrors' | 'tValues' | 'pValues' | 'covariance'>;

/** Shocks from before the first value are followed back until they count for this little, or are this old. */
const NEGLIGIBLE = 1e-9;
const MAX_AGE = 20_000;

/** A weighted sum of an ARMA process is a weighted sum of its independent shocks. These are those weights, latest first. */
function shockWeights({ ar, ma }: ArmaProcess, weights: Float64Array): Float64Array {
  const latestFirst = (i: number): number => weights[weights.length - 1 - i] ?? 0;
  const found = new Float64Array(weights.length + MAX_AGE);
  const small = NEGLIGIBLE * Math.sqrt(dot(weights, weights));
  for (let i = 0, calm = 0; i < found.length && calm <= ar.length + ma.length; i++) {
    found[i] = latestFirst(i);
    for (let k = 0; k < ma.length && k < i; k++) found[i] += ma[k] * latestFirst(i - 1 - k);
    for (let k = 0; k < ar.length && k < i; k++) found[i] += ar[k] * found[i - 1 - k];
    calm = i >= weights.length && Math.abs(found[i]) < small ? calm + 1 : 0;
  }
  return found;
}

/**
 * GLS finds each coefficient as a weighted sum of the values, and takes its error from an AR(1). This gives the error
 * of those same sums if the residuals follow an ARMA process: the "sandwich" (XᵀWX)⁻¹ XᵀW Σ WX (XᵀWX)⁻¹.
 */
export function soundErrors(
  rows: readonly (readonly number[])[],
  values: ArrayLike<number>,
  { rho, coefficients, count }: Regression & { readonly rho: number },
  process: ArmaProcess,
): SoundErrors {
  const steps = whitening(rows, values, rho);
  const white = new Matrix(
    steps.map(({ fresh, at, before }) => rows[at].map((term, k) => fresh(term, rows[before][k]))),
  );
  const ofWhite = inverse(white.transpose().mmul(white)).mmul(white.transpose());
  const ofShocks = coefficients.map((_, term) => {
    const weights = new Float64Array(rows.length);
    for (const [i, { fresh, at, before }] of steps.entries()) {
      weights[at] += fresh(ofWhite.get(term, i), 0);
      weights[before] += fresh(0, ofWhite.get(term, i));
    }
    return shockWeights(process, weights);
  });
  const covariance = ofShocks.map((one) => ofShocks.map((other) => process.variance * dot(one, other)));
  const standardErrors = covariance.map((row, i) => Math.sqrt(row[i]));
  const tValues = coefficients.map((value, i) => value / Math.max(standardErrors[i], 1e-150));
  return {
    standardErrors,
    tValues,
    pValues: tValues.map((t) => twoSidedP(t, count - coefficients.length)),
    covariance,
  };
}
