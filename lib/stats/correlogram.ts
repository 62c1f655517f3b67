import { UsageError } from '../core/errors.js';
import { knownMean } from './distribution.js';
import { chiSquareP } from './probability.js';

/** Departures from the mean with zero in the gaps, and how many are known. */
function anomalies(values: ArrayLike<number>): { anomaly: Float64Array; count: number } {
  const all = Float64Array.from(values);
  const known = all.filter(Number.isFinite);
  if (known.every((value) => value === known[0])) throw new UsageError('The series is empty or never changes.');
  const mean = knownMean(known);
  return { anomaly: all.map((value) => (Number.isFinite(value) ? value - mean : 0)), count: known.length };
}

/**
 * The correlation of a series with itself at lags 0 to `maxLag`. NaN is a gap: each lag's sum is scaled up for the
 * pairs that gaps took from it, and a lag with no pair gives 0.
 */
export function autocorrelation(values: ArrayLike<number>, maxLag: number): number[] {
  const { anomaly } = anomalies(values);
  const sums = Array.from({ length: maxLag + 1 }, (_, lag) => {
    let [sum, pairs] = [0, 0];
    for (let i = lag; i < values.length; i++) {
      sum += anomaly[i] * anomaly[i - lag];
      if (Number.isFinite(values[i] + values[i - lag])) pairs++;
    }
    return pairs > 0 ? (sum * (values.length - lag)) / pairs : 0;
  });
  return sums.map((sum) => sum / sums[0]);
}

/** The coefficients of an autoregression one order higher, given its new partial autocorrelation (Durbin and Levinson). */
export function raiseOrder(coefficients: readonly number[], partial: number): number[] {
  return [...coefficients.map((value, i) => value - partial * coefficients[coefficients.length - 1 - i]), partial];
}

/** What each lag from 0 to `maxLag` adds to the prediction from the shorter lags. */
export function partialAutocorrelation(values: ArrayLike<number>, maxLag: number): number[] {
  const total = autocorrelation(values, maxLag);
  const partials = [1];
  let [coefficients, unexplained]: [number[], number] = [[], 1];
  for (let lag = 1; lag <= maxLag; lag++) {
    const explained = coefficients.reduce((sum, value, i) => sum + value * total[lag - 1 - i], 0);
    // With gaps, the lags rest on different pairs and can contradict one another.
    partials.push(unexplained > 0 ? Math.max(-1, Math.min(1, (total[lag] - explained) / unexplained)) : 0);
    coefficients = raiseOrder(coefficients, partials[lag]);
    unexplained *= 1 - partials[lag] ** 2;
  }
  return partials;
}

export interface LjungBox {
  readonly lags: number;
  readonly statistic: number;
  /** A small value says that the series is not white noise. */
  readonly pValue: number;
}

/** Ljung and Box's test of a model's innovations, with the gaps closed up. */
export function ljungBox(innovations: ArrayLike<number>, lags: number, fittedTerms = 0): LjungBox {
  const known = Float64Array.from(innovations).filter(Number.isFinite);
  const { length } = known;
  if (lags <= fittedTerms || lags >= length)
    throw new UsageError(
      `The test needs more lags than the ${fittedTerms} terms, and fewer than the ${length} values.`,
    );
  const sum = autocorrelation(known, lags).reduce((total, r, lag) => total + (lag ? r ** 2 / (length - lag) : 0), 0);
  const statistic = length * (length + 2) * sum;
  return { lags, statistic, pValue: chiSquareP(statistic, lags - fittedTerms) };
}

/** The amplitude of the sinusoid at each Fourier period, in steps, from the longest down. NaN is a gap. */
export function periodogram(values: ArrayLike<number>): { period: number[]; amplitude: number[] } {
  const { anomaly, count } = anomalies(values);
  const { length } = anomaly;
  const [cos, sin] = [Math.cos, Math.sin].map((wave) => anomaly.map((_, i) => wave((2 * Math.PI * i) / length)));
  const cycles = Array.from({ length: (length - 1) >> 1 }, (_, i) => i + 1);
  const amplitude = cycles.map((cycle) => {
    let [real, imaginary] = [0, 0];
    for (let i = 0, turn = 0; i < length; i++, turn = (turn + cycle) % length) {
      real += anomaly[i] * cos[turn];
      imaginary += anomaly[i] * sin[turn];
    }
    return (2 * Math.hypot(real, imaginary)) / count;
  });
  return { period: cycles.map((cycle) => length / cycle), amplitude };
}
