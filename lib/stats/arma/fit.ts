import { UsageError } from '../../core/errors.js';
import { integerSetting, numberSetting, resolveSettings, type SettingsTable } from '../../core/settings.js';
import { type LjungBox, ljungBox, raiseOrder } from '../correlogram.js';
import { type Minimum, minimise } from '../minimise.js';
import { seededRandom } from '../random.js';
import type { ArmaCoefficients } from './filter.js';
import { likelihood } from './likelihood.js';
import { type ArmaProcess, predictArma } from './predict.js';

export interface ArmaSettings {
  readonly maxAr: number;
  readonly maxMa: number;
  readonly aicMargin: number;
  readonly maxIterations: number;
}

export const ARMA_SETTINGS: SettingsTable<ArmaSettings> = {
  maxAr: integerSetting(3, 0, 6, 'Highest autoregressive order to try'),
  maxMa: integerSetting(3, 0, 6, 'Highest moving-average order to try'),
  aicMargin: numberSetting(2, 0, 1000, 'A smaller order wins if its AIC is within this of the lowest'),
  maxIterations: integerSetting(300, 1, 100_000, 'Steps after which an ARMA fit has not converged'),
};

export interface ArmaFit extends ArmaProcess {
  readonly order: readonly [p: number, q: number];
  readonly logLikelihood: number;
  readonly aic: number;
  readonly converged: boolean;
  /** The likelihood is greatest with a moving-average root all but on the unit circle, so the fit never forgets. */
  readonly isOnEdge: boolean;
}

/** The chosen fit, and all that were tried. */
export interface ArmaChoice extends ArmaFit {
  readonly ljungBox: LjungBox;
  readonly candidates: readonly ArmaFit[];
}

/** Keeps every root off the unit circle. */
const MAX_PARTIAL = 0.999_99;
const EDGE_PARTIAL = 0.9995;
const MIN_VALUES = 20;
const VALUES_PER_TERM = 10;
const LJUNG_BOX_LAGS = 20;
const RANDOM_STARTS = 2;

/** Any numbers give partial autocorrelations within ±1, and so a stationary and invertible process (Monahan 1984). */
function coefficientsAt(point: readonly number[], p: number): ArmaCoefficients {
  const stable = (free: readonly number[]): number[] =>
    free.reduce<number[]>((lower, x) => raiseOrder(lower, MAX_PARTIAL * Math.sin(x)), []);
  return { ar: stable(point.slice(0, p)), ma: stable(point.slice(p)).map((value) => -value) };
}

/** The likelihood has several peaks. Starting from the two smaller orders means that a term never makes a fit worse. */
function startsFor(p: number, q: number, fewerAr?: Minimum, fewerMa?: Minimum): (readonly number[])[] {
  const random = seededRandom('arma', p, q);
  const drawn = Array.from({ length: p > 0 && q > 0 ? RANDOM_STARTS : 0 }, () =>
    Array.from({ length: p + q }, () => random.uniform(-1.3, 1.3)),
  );
  return [
    new Array(p + q).fill(0),
    ...(fewerAr ? [[...fewerAr.point.slice(0, p - 1), 0, ...fewerAr.point.slice(p - 1)]] : []),
    ...(fewerMa ? [[...fewerMa.point, 0]] : []),
    ...drawn,
  ];
}

function fitOrders(values: Float64Array, count: number, { maxAr, maxMa, maxIterations }: ArmaSettings): ArmaFit[] {
  const minima = new Map<string, Minimum>();
  const fits: ArmaFit[] = [];
  for (let p = 0; p <= maxAr; p++) {
    for (let q = 0; q <= maxMa && (p + q) * VALUES_PER_TERM <= count; q++) {
      const objective = (point: readonly number[]): number =>
        -likelihood(coefficientsAt(point, p), values, count).logLikelihood / count;
      const best = startsFor(p, q, minima.get(`${p - 1} ${q}`), minima.get(`${p} ${q - 1}`))
        .map((start) => minimise(objective, start, maxIterations))
        .reduce((lowest, one) => (one.value < lowest.value - 1e-12 ? one : lowest));
      minima.set(`${p} ${q}`, best);
      const model = coefficientsAt(best.point, p);
      const found = likelihood(model, values, count);
      const aic = 2 * (p + q + 1) - 2 * found.logLikelihood;
      const isOnEdge = best.point.slice(p).some((x) => Math.abs(Math.sin(x)) > EDGE_PARTIAL);
      fits.push({ order: [p, q], ...model, ...found, aic, converged: best.converged, isOnEdge });
    }
  }
  return fits;
}

/**
 * Fits an ARMA process of mean zero to evenly spaced values, with NaN for a gap. Of all orders up to the limits, it
 * takes the smallest whose AIC is near the lowest. It passes over fits that are not `converged` or are on the edge,
 * unless only white noise would be left.
 */
export function fitArma(series: ArrayLike<number>, options: Partial<ArmaSettings> = {}): ArmaChoice {
  const settings = resolveSettings(ARMA_SETTINGS, options);
  const values = Float64Array.from(series, (value) => (Number.isFinite(value) ? value : Number.NaN));
  const known = values.filter(Number.isFinite);
  if (known.length < MIN_VALUES) throw new UsageError(`An ARMA fit needs ${MIN_VALUES} values, not ${known.length}.`);
  if (known.every((value) => value === known[0])) throw new UsageError('An ARMA fit needs values that change.');

  const candidates = fitOrders(values, known.length, settings);
  const terms = ({ order: [p, q] }: ArmaFit): number => p + q;
  const sound = candidates.filter(({ converged, isOnEdge }) => converged && !isOnEdge);
  const eligible = sound.some(terms) ? sound : candidates;
  const lowest = Math.min(...eligible.map(({ aic }) => aic));
  const [chosen] = eligible
    .filter(({ aic }) => aic <= lowest + settings.aicMargin)
    .sort((a, b) => terms(a) - terms(b) || a.aic - b.aic);
  const { mean, sigma } = predictArma(chosen, values);
  const innovations = values.map((value, i) => (value - mean[i]) / sigma[i]);
  const lags = Math.min(LJUNG_BOX_LAGS, known.length >> 2);
  return { ...chosen, ljungBox: ljungBox(innovations, lags, terms(chosen)), candidates };
}
