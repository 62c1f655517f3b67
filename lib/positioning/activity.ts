import { quantile } from 'simple-statistics';
import { toRadians } from '../core/angles.js';
import { groupBy } from '../core/columns.js';
import { UsageError } from '../core/errors.js';
import { distanceM } from '../core/geodesy.js';
import { HOUR_S } from '../core/time.js';
import type { SigmaTable } from '../tec/windows.js';
import type { Baseline } from './baseline.js';
import { delaysByTime, sharedDifferencesM } from './double-differences.js';

/** A flatter triangle magnifies the noise across it more than fivefold. */
const MIN_SIN_ANGLE = 0.2;
/** Our reading: the thesis gives nine levels, but not their limits. */
const INTENSITY_LIMITS_TECU_MIN = [0.08, 0.1, 0.15, 0.2, 0.25, 0.3, 0.35, 0.4, 0.45];

const hourOf = ({ timeGpsS }: { timeGpsS: number }): number => HOUR_S * Math.floor(timeGpsS / HOUR_S);

export interface I95Hour {
  readonly timeGpsS: number;
  readonly i95Ppm: number;
  readonly samples: number;
  /** The stations are nearly in line, so this is the gradient along them, and the true index is larger. */
  readonly isAlongOnly: boolean;
}

/**
 * Wanninger's I95 from two baselines of one reference: the hourly 95th percentile, over all double differences, of the
 * gradient of the plane through the three stations' delays on L1. That it is this gradient is our reading.
 */
export function i95Index(one: Baseline, other: Baseline): I95Hour[] {
  if (distanceM(one.referenceEcefM, other.referenceEcefM) > 1)
    throw new UsageError(
      `I95 needs two baselines from one reference station, not ${one.station} and ${other.station}.`,
    );
  const angleRad = toRadians(other.azimuthDeg - one.azimuthDeg);
  const isAlongOnly = Math.abs(Math.sin(angleRad)) < MIN_SIN_ANGLE;
  const others = delaysByTime(other);
  const gradients = [...delaysByTime(one)].flatMap(([timeGpsS, own]) =>
    sharedDifferencesM(own, others.get(timeGpsS)).map(([oneM, otherM]) => {
      const alongPpm = (1000 * oneM) / one.lengthKm;
      // Then from the two stations that are furthest apart.
      if (isAlongOnly && Math.cos(angleRad) < 0)
        return { timeGpsS, ppm: (1000 * Math.abs(oneM - otherM)) / (one.lengthKm + other.lengthKm) };
      if (isAlongOnly)
        return { timeGpsS, ppm: Math.abs(one.lengthKm > other.lengthKm ? alongPpm : (1000 * otherM) / other.lengthKm) };
      const acrossPpm = ((1000 * otherM) / other.lengthKm - alongPpm * Math.cos(angleRad)) / Math.sin(angleRad);
      return { timeGpsS, ppm: Math.hypot(alongPpm, acrossPpm) };
    }),
  );
  return [...groupBy(gradients, hourOf)].map(([timeGpsS, own]) => ({
    timeGpsS,
    i95Ppm: quantile(
      own.map(({ ppm }) => ppm),
      0.95,
    ),
    samples: own.length,
    isAlongOnly,
  }));
}

/** For each hour, the sum over its windows and satellites of how many of some limits σ of RoTEC has passed. */
export function rtkIntensity(
  { windows }: SigmaTable,
  limitsTecuMin: readonly number[] = INTENSITY_LIMITS_TECU_MIN,
): { timeGpsS: number; intensity: number }[] {
  return [...groupBy(windows, hourOf)].map(([timeGpsS, own]) => ({
    timeGpsS,
    intensity: own.reduce((sum, one) => sum + limitsTecuMin.filter((limit) => one.sigmaRotecTecuMin > limit).length, 0),
  }));
}
