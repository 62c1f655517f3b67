import { interquartileRange, mean, median, sampleCorrelation } from 'simple-statistics';
import { groupBy } from '../core/columns.js';
import { UsageError } from '../core/errors.js';
import { commonestStepS } from '../core/time.js';
import { regressWeighted } from '../stats/regression.js';
import type { SigmaTable } from '../tec/windows.js';
import type { PositionErrors } from './position-errors.js';

/** One window, as a baseline and as a single station saw it. */
export interface ErrorWindow {
  readonly timeGpsS: number;
  /** The median and the interquartile range of ΔB/PDOP (eq. 6.11). */
  readonly medianM: number;
  readonly rangeM: number;
  /** The mean over the satellites. */
  readonly sigmaRotecTecuMin: number;
}

/** NaN for under three windows. */
export interface ErrorFit {
  /** In metres for each TECU/min. */
  readonly slope: number;
  readonly interceptM: number;
  /** Pearson's, with no weights. */
  readonly r: number;
}

/** Of a window's epochs; but ten are always enough, and three always needed. */
const LEAST_SHARE = 1 / 3;
/** Files give phases to 0.2 mm, so a smaller range is chance, and must not take all the weight. */
const LEAST_RANGE_M = 1e-4;

/** The windows that have both σ and enough solved epochs: ten at 30 s, and fewer at longer steps (section 6.3). */
export function errorWindows(errors: PositionErrors, sigmas: SigmaTable): ErrorWindow[] {
  if (errors.evidence !== sigmas.evidence)
    throw new UsageError('One result cannot rest on both real and simulated data.');
  const windowS = 60 * sigmas.settings.windowMin;
  const epochs = windowS / (commonestStepS(errors.timeGpsS) ?? 1);
  const least = Math.min(10, Math.max(3, Math.ceil(LEAST_SHARE * epochs)));
  const rowsByStart = groupBy(errors.timeGpsS.keys(), (row) => windowS * Math.floor(errors.timeGpsS[row] / windowS));
  return [...groupBy(sigmas.windows, ({ timeGpsS }) => timeGpsS)].flatMap(([timeGpsS, own]) => {
    const valuesM = (rowsByStart.get(timeGpsS) ?? []).map((row) => errors.distanceM[row] / errors.pdop[row]);
    if (valuesM.length < least) return [];
    const sigmaRotecTecuMin = mean(own.map((one) => one.sigmaRotecTecuMin));
    return [{ timeGpsS, medianM: median(valuesM), rangeM: interquartileRange(valuesM), sigmaRotecTecuMin }];
  });
}

/** The error against σ, weighted by one over each window's range. `centred` forces the line through the two medians. */
export function fitErrorToSigma(windows: readonly ErrorWindow[], form: 'plain' | 'centred' = 'plain'): ErrorFit {
  const [x, y] = [windows.map((one) => one.sigmaRotecTecuMin), windows.map((one) => one.medianM)];
  if (new Set(x).size < 3) return { slope: Number.NaN, interceptM: Number.NaN, r: Number.NaN };
  const [middleX, middleM] = form === 'centred' ? [median(x), median(y)] : [0, 0];
  const [slope, interceptM = middleM - slope * middleX] = regressWeighted(
    x.map((value) => (form === 'centred' ? [value - middleX] : [value, 1])),
    y.map((valueM) => valueM - middleM),
    windows.map(({ rangeM }) => 1 / Math.max(LEAST_RANGE_M, rangeM)),
  ).coefficients;
  return { slope, interceptM, r: sampleCorrelation(x, y) };
}
