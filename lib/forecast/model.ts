import type { Basis } from '../core/basis.js';
import { UsageError } from '../core/errors.js';
import type { Indices } from '../core/indices.js';
import { resolveSettings } from '../core/settings.js';
import { dateOfDay, dayNumber } from '../core/time.js';
import type { ArmaState } from '../stats/arma/filter.js';
import type { ArmaChoice } from '../stats/arma/fit.js';
import { predictArma } from '../stats/arma/predict.js';
import { type Driver, withLatest } from './drivers.js';
import { meanYear, placeInYear, YEAR_DAYS } from './mean-year.js';
import { fitOffsets, type ModelOptions, offsetInputs, trendCycleOf } from './offsets.js';
import { analyseDays, componentsFor, type DailyPatterns } from './pca.js';
import { dayCount, QUARTERS, type QuarterHourSeries, sliceDays, smoothSeries, stepsOf } from './series.js';
import { MODEL_SETTINGS, type ModelSettings } from './settings.js';
import { fitShape, type Shape } from './shape.js';
import { type SplitSeries, splitSeries } from './split.js';
import type { TrendFit } from './trend.js';

/** The climatological model of chapter 5, as plain data. */
export interface ForecastModel {
  /** 2 for a step other than 15 minutes, which the readers of version 1 do not know. */
  readonly formatVersion: 1 | 2;
  readonly basis: Basis;
  readonly unit: string;
  readonly settings: ModelSettings;
  /** The days that were fitted. */
  readonly firstDate: string;
  readonly lastDate: string;
  /** The last day that the model has seen. Forecasts start on the next. */
  readonly issueDate: string;
  readonly warnings: readonly string[];
  readonly gls: TrendFit;
  readonly arma: ArmaChoice;
  readonly state: ArmaState;
  readonly drivers: readonly Driver[];
  readonly pca: {
    readonly days: number;
    readonly eigenvalues: readonly number[];
    readonly components: number;
    readonly meanYear: readonly (readonly number[])[];
  };
  readonly shape: Shape;
}

/** The series as the model sees it. Smoothing stops at midnight, or a day would hold a little of its future. */
export function asModelled(series: QuarterHourSeries, { smooth }: ModelSettings): QuarterHourSeries {
  return smooth ? smoothSeries(series, { withinDays: true }) : series;
}

export function modelledDays(series: QuarterHourSeries, settings: ModelSettings): SplitSeries {
  return splitSeries(asModelled(series, settings), settings.minDayCoverage);
}

function checkEvidence({ evidence }: Basis, indices?: Indices): void {
  if (evidence === 'observed' && indices?.evidence === 'simulated')
    throw new UsageError('A real series cannot be modelled with simulated indices. Give real ones, or none.');
}

/** Fits the model to a whole series. With `patterns`, it takes those for the daily shape and does no PCA of its own. */
export function fitModel(
  series: QuarterHourSeries,
  options: ModelOptions = {},
  patterns?: DailyPatterns,
): ForecastModel {
  const { indices, ...given } = options;
  const settings = resolveSettings(MODEL_SETTINGS, given);
  checkEvidence(series.basis, indices);
  const split = modelledDays(series, settings);
  const { gls, arma, drivers, residuals, warnings } = fitOffsets(split, options);
  const pca = patterns ?? analyseDays(split.days, settings.projection);
  const components = componentsFor(pca, settings.varianceShare);
  const year = meanYear(pca, components);
  const fitted = split.days.filter(({ day }) => !Number.isNaN(residuals[day - series.firstDay]));
  const unseen = YEAR_DAYS - new Set(pca.days.map(({ day }) => placeInYear(day))).size;
  const lastDate = dateOfDay(series.firstDay + dayCount(series) - 1);
  return {
    formatVersion: stepsOf(series) === QUARTERS ? 1 : 2,
    basis: series.basis,
    unit: series.unit,
    settings,
    firstDate: dateOfDay(series.firstDay),
    lastDate,
    issueDate: lastDate,
    warnings: [
      ...[...series.warnings, ...split.warnings, ...pca.warnings, ...warnings],
      ...(unseen > 0
        ? [`Never observed, and given the shape of the nearest that was: ${unseen} of the year's 365 dates.`]
        : []),
    ],
    gls,
    arma,
    state: predictArma(arma, residuals).state,
    drivers,
    pca: { days: pca.days.length, eigenvalues: pca.eigenvalues, components, meanYear: year },
    shape: fitShape(fitted, year, settings.stretch),
  };
}

/**
 * The model after it has seen the days of a series that follow its day of issue. Its coefficients stay; only its
 * memory of recent days moves on. Days between the two count as missing.
 */
export function updateModel(model: ForecastModel, series: QuarterHourSeries, indices?: Indices): ForecastModel {
  if (series.basis.evidence !== model.basis.evidence)
    throw new UsageError(
      `A model of ${model.basis.evidence} data cannot be updated with ${series.basis.evidence} data.`,
    );
  const steps = model.pca.meanYear[0].length;
  if (stepsOf(series) !== steps)
    throw new UsageError(
      `The model has ${steps} values a day, and the series ${stepsOf(series)}. Give it the same step.`,
    );
  checkEvidence(series.basis, indices);
  const firstDay = dayNumber(model.issueDate) + 1;
  const fresh = sliceDays(series, firstDay, Number.POSITIVE_INFINITY);
  if (fresh.values.length === 0) return model;
  const values = new Float64Array((fresh.firstDay - firstDay) * steps + fresh.values.length).fill(Number.NaN);
  values.set(fresh.values, values.length - fresh.values.length);

  const split = modelledDays({ ...fresh, firstDay, values }, model.settings);
  const inputs = offsetInputs(split, model.settings, indices);
  const residuals = trendCycleOf(model.gls, inputs).map((value, i) => inputs.logOffsets[i] - value);
  const issueDate = dateOfDay(firstDay + residuals.length - 1);
  const losses = [...split.warnings, ...inputs.warnings].map((warning) => `Update to ${issueDate}: ${warning}`);
  return {
    ...model,
    issueDate,
    warnings: [...model.warnings.filter((warning) => !warning.startsWith('Update to ')), ...losses],
    state: predictArma(model.arma, residuals, model.state).state,
    drivers: model.drivers.map((one) => withLatest(one, firstDay, inputs.drivers.get(one.name) as Float64Array)),
  };
}
