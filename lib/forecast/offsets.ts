import { counted, UsageError } from '../core/errors.js';
import type { Indices } from '../core/indices.js';
import { resolveSettings } from '../core/settings.js';
import { DAY_S } from '../core/time.js';
import { type ArmaChoice, fitArma } from '../stats/arma/fit.js';
import { predictArma } from '../stats/arma/predict.js';
import { dot } from '../stats/regression.js';
import { soundErrors } from '../stats/sound-errors.js';
import { type Driver, driverValues, fitDriver, quietDays } from './drivers.js';
import { MODEL_SETTINGS, type ModelSettings } from './settings.js';
import type { SplitSeries } from './split.js';
import { designOf, driversOf, fitTrend, type TrendFit, type TrendInputs, termsFor } from './trend.js';

export interface ModelOptions extends Partial<ModelSettings> {
  /** For `quietOnly`, `kpTerm`, and a trend by flux or sunspots. */
  readonly indices?: Indices;
}

/** The model of section 5.2.2. Each column has one value a day, on the logarithmic scale. */
export interface OffsetFit {
  readonly gls: Required<TrendFit>;
  readonly arma: ArmaChoice;
  readonly drivers: readonly Driver[];
  /** NaN for a day that was left out. */
  readonly logOffsets: Float64Array;
  readonly trendCycle: Float64Array;
  readonly residuals: Float64Array;
  /** What ARMA made of each residual, the day before. */
  readonly predictedResiduals: Float64Array;
  readonly warnings: readonly string[];
}

/** What the model may learn from some days in a row. */
export type OffsetInputs = TrendInputs & Pick<OffsetFit, 'warnings'>;

const MIN_DAYS = 30;

export function offsetInputs(split: SplitSeries, settings: ModelSettings, indices?: Indices): OffsetInputs {
  const { offsets, timeGpsS } = split;
  const firstDay = timeGpsS[0] / DAY_S;
  const given = (): Indices => {
    if (indices) return indices;
    throw new UsageError('Quiet days, a Kp term and a solar trend need indices, and none were given.');
  };
  const quiet = settings.quietOnly ? quietDays(given(), firstDay, offsets.length, settings) : offsets.map(() => 1);
  const drivers = new Map(
    driversOf(settings).map((name) => [name, driverValues(given(), name, firstDay, offsets.length)]),
  );
  const reasons: [string, (i: number) => boolean][] = [
    ['whose mean is not positive, and so has no logarithm', (i) => offsets[i] <= 0],
    ['of geomagnetic disturbance', (i) => quiet[i] === false],
    [
      'with an index unknown',
      (i) => quiet[i] === undefined || [...drivers.values()].some((own) => Number.isNaN(own[i])),
    ],
  ];
  const causes = Array.from(offsets, (offset, i) => !Number.isNaN(offset) && reasons.find(([, holds]) => holds(i)));
  const warnings = reasons.flatMap((reason) => {
    const count = causes.filter((cause) => cause === reason).length;
    return count > 0 ? [`Left out of the offsets: ${counted(count, 'day')} ${reason[0]}.`] : [];
  });
  const logOffsets = offsets.map((offset, i) => (causes[i] ? Number.NaN : Math.log(offset)));
  return { firstDay, logOffsets, drivers, warnings };
}

export function trendCycleOf(gls: TrendFit, inputs: TrendInputs): Float64Array {
  return Float64Array.from(designOf(gls, inputs), (row) => dot(gls.coefficients, row));
}

/** What a trend leaves, and the ARMA process that fits it best. */
function fitResiduals(
  gls: TrendFit,
  inputs: TrendInputs,
  { maxAr, maxMa, aicMargin, maxIterations }: ModelSettings,
): Pick<OffsetFit, 'trendCycle' | 'residuals' | 'arma'> {
  const trendCycle = trendCycleOf(gls, inputs);
  const residuals = inputs.logOffsets.map((value, i) => value - trendCycle[i]);
  if (!residuals.some((residual) => Math.abs(residual) >= 1e-10))
    throw new UsageError('The daily means are constant or follow a formula exactly, which leaves ARMA nothing to fit.');
  return { trendCycle, residuals, arma: fitArma(residuals, { maxAr, maxMa, aicMargin, maxIterations }) };
}

function armaWarnings({ order, converged, candidates, ljungBox }: ArmaChoice): string[] {
  const name = (own: readonly number[]): string => `ARMA(${own})`;
  const others = candidates.filter((one) => !one.converged && one.order !== order).map((one) => name(one.order));
  return [
    ...(converged ? [] : [`The chosen ${name(order)} did not converge. Raise maxIterations, or lower the orders.`]),
    ...(others.length > 0 ? [`Not converged: ${others.join(', ')}.`] : []),
    ...(ljungBox.pValue < 0.01
      ? [
          `${name(order)} leaves autocorrelation (Ljung-Box p = ${ljungBox.pValue.toPrecision(2)}): its intervals are rough.`,
        ]
      : []),
  ];
}

/** Fits the logarithm of the daily means: trend and cycles by GLS, and what is left by ARMA. */
export function fitOffsets(split: SplitSeries, { indices, ...options }: ModelOptions = {}): OffsetFit {
  const settings = resolveSettings(MODEL_SETTINGS, options);
  const inputs = offsetInputs(split, settings, indices);
  const { firstDay, logOffsets } = inputs;
  const drivers = [...inputs.drivers].map(([name, values]) => fitDriver(name, firstDay, values));
  const usable = [...logOffsets.keys()].filter((i) => !Number.isNaN(logOffsets[i]));
  if (usable.length < MIN_DAYS) {
    const losses = [...split.warnings, ...inputs.warnings];
    throw new UsageError([`The model needs ${MIN_DAYS} usable days, and has ${usable.length}.`, ...losses].join(' '));
  }

  const { terms, warnings } = termsFor(settings, usable[usable.length - 1] - usable[0] + 1);
  // With all terms in, the residuals hold none of their signal, which would pass for memory.
  const whole = settings.soundTest
    ? fitResiduals(fitTrend(inputs, terms, { ...settings, significance: 1 }), inputs, settings)
    : undefined;
  const trend = fitTrend(inputs, terms, settings, whole?.arma);
  const { trendCycle, residuals, arma } =
    whole && trend.dropped.length === 0 ? whole : fitResiduals(trend, inputs, settings);
  const gls = { ...trend, sound: soundErrors(designOf(trend, inputs), logOffsets, trend, arma) };
  return {
    ...{ gls, arma, drivers, logOffsets, trendCycle, residuals },
    predictedResiduals: predictArma(arma, residuals).mean,
    warnings: [...inputs.warnings, ...warnings, ...armaWarnings(arma)],
  };
}
