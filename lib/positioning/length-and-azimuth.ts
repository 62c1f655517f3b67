import { toDegrees, toRadians } from '../core/angles.js';
import { Z_95 } from '../stats/probability.js';
import { regress, regressWeighted } from '../stats/regression.js';
import type { Component, ErrorSummary } from './summary.js';

/** A line through a mean or a σ against the length. All is NaN for under three baselines. */
export interface LengthFit {
  readonly interceptM: number;
  /** The slope, in mm/km. */
  readonly ppm: number;
  readonly ppmError: number;
  readonly pValue: number;
  /** At the thesis's level of 0.1 %. */
  readonly isSignificant: boolean;
}

/** σ of ΔB over the length, as a constant plus a cosine of twice the azimuth. NaN for under four directions. */
export interface AzimuthFit {
  /** The direction of the largest errors, from 0 up to 180: a baseline cannot tell a wave from its opposite. */
  readonly axisDeg: number;
  readonly alongPpm: number;
  readonly acrossPpm: number;
  /** The chance of so much dependence on azimuth if there is none. */
  readonly pValue: number;
}

const SIGNIFICANCE = 0.001;
/** Keeps the weight of a faultless baseline finite. */
const LEAST_SIGMA_M = 1e-6;

/** Section 6.2.1. Each baseline weighs as one over its variance. */
export function fitLength(
  summaries: readonly ErrorSummary[],
  component: Component,
  of: 'meanM' | 'sigmaM' = 'sigmaM',
): LengthFit {
  const known = summaries.filter((one) => Number.isFinite(one[component].sigmaM));
  if (new Set(known.map(({ lengthKm }) => lengthKm)).size < 3)
    return { interceptM: Number.NaN, ppm: Number.NaN, ppmError: Number.NaN, pValue: Number.NaN, isSignificant: false };
  const { coefficients, standardErrors, pValues } = regressWeighted(
    known.map(({ lengthKm }) => [1, lengthKm / 1000]),
    known.map((one) => one[component][of]),
    known.map((one) => Math.max(LEAST_SIGMA_M, one[component].sigmaM) ** -2),
  );
  const [interceptM, ppm] = coefficients;
  return { interceptM, ppm, ppmError: standardErrors[1], pValue: pValues[1], isSignificant: pValues[1] < SIGNIFICANCE };
}

/**
 * The length at which σ, or 1.96 σ, reaches a limit. The thesis counts only the slope, which is the ionosphere's part.
 * @example usableLengthKm(0.4, 67) // 25
 */
export function usableLengthKm(ppm: number, percent: 67 | 95, limitM = 0.01): number {
  return ppm <= 0 ? Number.POSITIVE_INFINITY : (1000 * limitM) / ppm / (percent === 95 ? Z_95 : 1);
}

/** Section 6.2.3, with a fit in place of the eye. */
export function fitAzimuth(summaries: readonly ErrorSummary[]): AzimuthFit {
  const known = summaries.filter(({ distance }) => Number.isFinite(distance.ppm));
  if (new Set(known.map(({ azimuthDeg }) => Math.round(azimuthDeg) % 180)).size < 4)
    return { axisDeg: Number.NaN, alongPpm: Number.NaN, acrossPpm: Number.NaN, pValue: Number.NaN };
  const { coefficients, covariance, count } = regress(
    known.map(({ azimuthDeg }) => [1, Math.cos(2 * toRadians(azimuthDeg)), Math.sin(2 * toRadians(azimuthDeg))]),
    known.map(({ distance }) => distance.ppm),
  );
  const [[level, cos, sin], [, [, cc, cs], [, , ss]]] = [coefficients, covariance];
  // Wald's statistic for the two terms together, whose F distribution has a closed form.
  const wald = (cos * cos * ss - 2 * cos * sin * cs + sin * sin * cc) / (cc * ss - cs * cs);
  const swing = Math.hypot(cos, sin);
  return {
    axisDeg: (toDegrees(Math.atan2(sin, cos)) / 2 + 180) % 180,
    alongPpm: level + swing,
    acrossPpm: level - swing,
    pValue: (1 + wald / (count - 3)) ** (-(count - 3) / 2),
  };
}
