import { UsageError } from '../core/errors.js';
import { choiceSetting, integerSetting, numberSetting, type SettingsTable } from '../core/settings.js';
import { bandPass, savitzkyGolay } from '../stats/filters.js';
import { polynomialTrend } from '../stats/polynomial.js';
import { runningMean } from '../stats/series.js';

export const DETRENDERS = ['band-pass', 'running-mean', 'savitzky-golay', 'polynomial'] as const;

/** How the slow part of TEC is taken off. Each way has its own settings, and ignores the others. */
export interface DetrendSettings {
  readonly detrend: (typeof DETRENDERS)[number];
  readonly shortestPeriodMin: number;
  readonly longestPeriodMin: number;
  readonly filterOrder: number;
  readonly runningMeanMin: number;
  readonly savitzkyGolayMin: number;
  readonly savitzkyGolayDegree: number;
  readonly trendDegree: number;
}

export const DETREND_SETTINGS: SettingsTable<DetrendSettings> = {
  detrend: choiceSetting(DETRENDERS, `How the trend is taken off: ${DETRENDERS.join(', ')}`),
  shortestPeriodMin: numberSetting(8, 0.01, 600, 'Short end of the band-pass'),
  longestPeriodMin: numberSetting(40, 0.02, 1440, 'Long end of the band-pass'),
  filterOrder: integerSetting(
    2,
    1,
    8,
    'Order of the Butterworth band-pass; a higher one cuts more sharply, and rings for longer',
  ),
  runningMeanMin: numberSetting(30, 0.1, 1440, 'Length of the running mean'),
  savitzkyGolayMin: numberSetting(60, 0.1, 1440, 'Length of the Savitzky-Golay window'),
  savitzkyGolayDegree: integerSetting(2, 0, 6, 'Degree of its polynomial'),
  trendDegree: integerSetting(10, 0, 20, "Degree of the polynomial detrender's one fit to each arc"),
};

/** One way to detrend evenly spaced TEC. */
export interface Detrender {
  /** How many samples at each end of a series of some length cannot be trusted. */
  edge(length: number): number;
  /** A shorter series leaves nothing. */
  readonly leastLength: number;
  /** The flag that lets it take shorter series. */
  readonly flag: string;
  residual(tecTecu: Float64Array): Float64Array;
}

function less(values: Float64Array, trend: Float64Array): Float64Array {
  return values.map((value, i) => value - trend[i]);
}

function lessPolynomial(values: Float64Array, degree: number): Float64Array {
  const steps = values.map((_, i) => i);
  return less(values, polynomialTrend(steps, values, degree));
}

function bandPassOf({ shortestPeriodMin, longestPeriodMin, filterOrder }: DetrendSettings, stepS: number): Detrender {
  const band = {
    shortest: (60 * shortestPeriodMin) / stepS,
    longest: (60 * longestPeriodMin) / stepS,
    order: filterOrder,
  };
  if (band.longest <= band.shortest)
    throw new UsageError(
      `The band's longest period, ${longestPeriodMin} min, must be longer than its shortest, ${shortestPeriodMin} min.`,
    );
  if (band.shortest <= 2)
    throw new UsageError(
      `A step of ${stepS} s cannot show a period of ${shortestPeriodMin} min. Raise --shortest-period-min above ${Number((stepS / 30).toPrecision(3))}, or give faster data with --interval-s.`,
    );
  const edge = Math.ceil(band.longest / 2);
  return {
    edge: () => edge,
    leastLength: 2 * edge + 1,
    flag: '--longest-period-min',
    // Slant TEC bends by tens of TECU towards the horizon, which would set the filter ringing at both ends. A polynomial
    // with too few turns to follow any period of the band takes that out first.
    residual: (tecTecu) =>
      bandPass(lessPolynomial(tecTecu, Math.min(20, 2 + Math.floor(tecTecu.length / band.longest))), band),
  };
}

function windowed(
  windowMin: number,
  stepS: number,
  degree: number,
  flag: string,
  trendOf: (tecTecu: Float64Array, points: number) => Float64Array,
): Detrender {
  const half = Math.round((30 * windowMin) / stepS);
  const points = 2 * half + 1;
  if (points <= degree + 1)
    throw new UsageError(`At a step of ${stepS} s, a trend over ${windowMin} min follows every point. Raise ${flag}.`);
  return {
    edge: () => half,
    leastLength: points,
    flag,
    residual: (tecTecu) => less(tecTecu, trendOf(tecTecu, points)),
  };
}

export function detrenderOf(settings: DetrendSettings, stepS: number): Detrender {
  const { detrend, runningMeanMin, savitzkyGolayMin, savitzkyGolayDegree, trendDegree } = settings;
  if (detrend === 'band-pass') return bandPassOf(settings, stepS);
  if (detrend === 'running-mean') return windowed(runningMeanMin, stepS, 0, '--running-mean-min', runningMean);
  if (detrend === 'savitzky-golay')
    return windowed(savitzkyGolayMin, stepS, savitzkyGolayDegree, '--savitzky-golay-min', (tecTecu, points) =>
      savitzkyGolay(tecTecu, points, savitzkyGolayDegree),
    );
  return {
    // A polynomial turns fastest at its ends, and follows the waves there.
    edge: (length) => Math.ceil(length / Math.max(10, 2 * trendDegree)),
    leastLength: 5 * (trendDegree + 1),
    flag: '--trend-degree',
    residual: (tecTecu) => lessPolynomial(tecTecu, trendDegree),
  };
}
