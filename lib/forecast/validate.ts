import { lowerBound } from '../core/columns.js';
import { UsageError } from '../core/errors.js';
import { integerSetting, resolveSettings, type SettingsTable, switchSetting } from '../core/settings.js';
import { dateOfDay, dayNumber } from '../core/time.js';
import { stationaryState } from '../stats/arma/filter.js';
import { forecast } from './forecast.js';
import { averageByPlace, placeInYear } from './mean-year.js';
import { asModelled, type ForecastModel, fitModel, modelledDays, updateModel } from './model.js';
import type { ModelOptions } from './offsets.js';
import { analyseDays, type DailyPatterns } from './pca.js';
import { type Forecaster, type StepScore, scoreRolling } from './score.js';
import { type QuarterHourSeries, sliceDays } from './series.js';
import { MODEL_SETTINGS, type ModelSettings } from './settings.js';
import { type SplitDay, splitSeries } from './split.js';

interface ValidationSettings {
  readonly maxStep: number;
  readonly hindsight: boolean;
}

const VALIDATION_SETTINGS: SettingsTable<ValidationSettings> = {
  maxStep: integerSetting(100, 1, 365, 'Longest step, in days'),
  hindsight: switchSetting(false, 'As in the thesis: fit the offsets up to the year, and the shape on all other years'),
};

export interface ValidationOptions extends ModelOptions, Partial<ValidationSettings> {}

/** How one method did on a year that it had not seen. */
export interface Validation {
  /** As it was fitted; the two plain methods have none. */
  readonly model?: ForecastModel;
  /** From T+1 on. */
  readonly steps: readonly StepScore[];
}

/** Changes to a model that leave the series and its PCA as they are. */
export type ModelVariant = Partial<Omit<ModelSettings, 'smooth' | 'minDayCoverage' | 'projection'>>;

/** A series with one year held out. */
interface Trial {
  readonly series: QuarterHourSeries;
  readonly options: ModelOptions;
  readonly training: QuarterHourSeries;
  readonly days: readonly SplitDay[];
  readonly trainingDays: readonly SplitDay[];
  readonly patterns: DailyPatterns;
  score(forecaster: Forecaster): StepScore[];
}

const MIN_TRAINING_DAYS = 180;
const SEASON_REACH_DAYS = 15;

/** The longest forecast for 1 January is issued in the year before, and the fit must end by then. */
function firstIssueDayOf(year: number, maxStep: number): number {
  return dayNumber(`${year}-01-01`) - maxStep;
}

function hasTraining(days: readonly SplitDay[], firstIssueDay: number): boolean {
  return days[MIN_TRAINING_DAYS - 1]?.day <= firstIssueDay;
}

/** Those of the wanted years that a series has, with enough days before them; or else its last such year, if any. */
export function yearsToValidate(
  series: QuarterHourSeries,
  wanted: readonly number[],
  maxStep: number = VALIDATION_SETTINGS.maxStep.default,
): number[] {
  const { days } = splitSeries(series);
  const years = [...new Set(days.map(({ day }) => Number(dateOfDay(day).slice(0, 4))))];
  const possible = years.filter((year) => hasTraining(days, firstIssueDayOf(year, maxStep)));
  const found = wanted.filter((year) => possible.includes(year));
  return found.length > 0 ? found : possible.slice(-1);
}

function holdOut(
  series: QuarterHourSeries,
  year: number,
  { maxStep, hindsight, ...options }: ValidationOptions,
): Trial {
  const plan = resolveSettings(VALIDATION_SETTINGS, { maxStep, hindsight });
  const { indices, ...given } = options;
  const settings = resolveSettings(MODEL_SETTINGS, given);
  const { days } = modelledDays(series, settings);
  const targets = days.filter(({ day }) => dateOfDay(day).startsWith(`${year}-`));
  if (targets.length === 0) throw new UsageError(`The series has no usable day in ${year} to validate on.`);
  const firstIssueDay = firstIssueDayOf(year, plan.maxStep);
  const lastDay = firstIssueDay + (plan.hindsight ? plan.maxStep - 1 : 0);
  if (!hasTraining(days, firstIssueDay))
    throw new UsageError(
      `To validate on ${year}, the series needs ${MIN_TRAINING_DAYS} usable days by ${dateOfDay(firstIssueDay)}, when the first forecast is issued. Take a later year, or a longer series.`,
    );
  const trainingDays = days.filter(({ day }) => day <= lastDay);
  const laterDays = plan.hindsight ? days.filter(({ day }) => day > targets[targets.length - 1].day) : [];
  const truth = asModelled(series, settings);
  return {
    ...{ series, options, days, trainingDays },
    training: sliceDays(series, series.firstDay, lastDay),
    patterns: analyseDays([...trainingDays, ...laterDays], settings.projection),
    score: (forecaster: Forecaster): StepScore[] => scoreRolling(forecaster, truth, targets, plan.maxStep),
  };
}

function tryModel(trial: Trial, variant: ModelVariant): Required<Validation> {
  const { series, options } = trial;
  const model = fitModel(trial.training, { ...options, ...variant }, trial.patterns);
  // Its memory starts again, since a fit with hindsight ends after the first days of issue.
  let current: ForecastModel = {
    ...model,
    issueDate: dateOfDay(series.firstDay - 1),
    state: stationaryState(model.arma),
    drivers: model.drivers.map((one) => ({ ...one, lastDay: series.firstDay, lastValue: one.mean })),
  };
  const steps = trial.score((issueDay, count) => {
    current = updateModel(current, sliceDays(series, series.firstDay, issueDay), options.indices);
    return forecast(current, count);
  });
  return { model, steps };
}

function plainMethod(valuesOn: (issueDay: number, day: number) => ArrayLike<number>): Forecaster {
  return (issueDay: number, count: number): ReturnType<Forecaster> => {
    const { length } = valuesOn(issueDay, issueDay + 1);
    const value = new Float64Array(count * length);
    for (let i = 0; i < count; i++) value.set(valuesOn(issueDay, issueDay + 1 + i), i * length);
    return { value };
  };
}

function tryPlainMethods({ days, trainingDays, score }: Trial): [string, Validation][] {
  const whole = ({ day, offset, centred }: SplitDay): { day: number; values: Float64Array } => ({
    day,
    values: centred.map((value) => value + offset),
  });
  const all = days.map(whole);
  const dayNumbers = Float64Array.from(days, ({ day }) => day);
  const seasonal = averageByPlace(trainingDays.map(whole), SEASON_REACH_DAYS);
  return [
    ['persistence', { steps: score(plainMethod((issueDay) => all[lowerBound(dayNumbers, issueDay + 1) - 1].values)) }],
    ['seasonal mean', { steps: score(plainMethod((_, day) => seasonal[placeInYear(day)])) }],
  ];
}

/**
 * Section 5.2.3: forecasts every day of a year at each step from T+1 on. The model is fitted on the days up to the
 * first day of issue, and then updated a day at a time, so that no forecast knows anything later than its own.
 */
export function validateModel(
  series: QuarterHourSeries,
  year: number,
  options: ValidationOptions = {},
): Required<Validation> {
  return tryModel(holdOut(series, year, options), {});
}

/**
 * Validates some named variants of a model on the same days, beside `persistence` (the last usable day again) and
 * `seasonal mean` (the mean of the fitted days within 15 days of the date).
 */
export function compareForecasts(
  series: QuarterHourSeries,
  year: number,
  variants: Readonly<Record<string, ModelVariant>>,
  options: ValidationOptions = {},
): Record<string, Validation> {
  const shared = Object.values(variants)
    .flatMap(Object.keys)
    .find((name) => ['smooth', 'minDayCoverage', 'projection'].includes(name));
  if (shared) throw new UsageError(`${shared} must be the same for all variants. Give it among the options.`);
  const trial = holdOut(series, year, options);
  const models = Object.entries(variants).map(([name, variant]) => [name, tryModel(trial, variant)]);
  return Object.fromEntries([...models, ...tryPlainMethods(trial)]);
}
