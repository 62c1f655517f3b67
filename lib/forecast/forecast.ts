import { checkSetting, integerSetting, type Setting } from '../core/settings.js';
import { DAY_S, dayNumber } from '../core/time.js';
import { predictArma } from '../stats/arma/predict.js';
import { Z_95 } from '../stats/probability.js';
import { dot } from '../stats/regression.js';
import { forecastDriver } from './drivers.js';
import { placeInYear } from './mean-year.js';
import type { ForecastModel } from './model.js';
import { hourOf, stretchAt, twelfthOf } from './shape.js';
import { termRow } from './trend.js';

/** The forecast of a day's mean. */
export interface DayForecast {
  readonly timeGpsS: number;
  readonly offset: number;
  /** The 95 % interval. */
  readonly low: number;
  readonly high: number;
  /** The two parts of the offset's logarithm, and their standard errors. */
  readonly trendCycle: number;
  readonly trendCycleSigma: number;
  readonly residual: number;
  readonly residualSigma: number;
}

/** Every step of some days, with its 95 % interval. */
export interface Forecast extends Readonly<Record<'timeGpsS' | 'value' | 'low' | 'high', Float64Array>> {
  readonly days: readonly DayForecast[];
}

export const FORECAST_DAYS: Setting<number> = integerSetting(1, 1, 731, 'Days to forecast');

/** An extrapolated polynomial can run away, and must not overflow. */
const exp = (logarithm: number): number => Math.exp(Math.min(300, logarithm));

function trendCycleOn({ gls, drivers, settings }: ForecastModel, day: number): { value: number; sigma: number } {
  const ahead = drivers.map((driver) => forecastDriver(driver, day));
  const row = termRow(gls, day, (name) => ahead[drivers.findIndex((driver) => driver.name === name)].value);
  const { covariance } = (settings.soundTest && gls.sound) || gls;
  let variance = 0;
  for (let i = 0; i < row.length; i++) variance += row[i] * dot(covariance[i], row);
  for (let k = 0; k < drivers.length; k++)
    variance += (gls.coefficients[gls.terms.indexOf(drivers[k].name)] ?? 0) ** 2 * ahead[k].variance;
  return { value: dot(gls.coefficients, row), sigma: Math.sqrt(Math.max(0, variance)) };
}

function forecastOffsets(model: ForecastModel, firstDay: number, count: number): DayForecast[] {
  const { mean, sigma } = predictArma(model.arma, new Float64Array(count).fill(Number.NaN), model.state);
  return Array.from(mean, (residual, i) => {
    const { value: trendCycle, sigma: trendCycleSigma } = trendCycleOn(model, firstDay + i);
    const reach = Z_95 * Math.hypot(trendCycleSigma, sigma[i]);
    const offset = exp(trendCycle + residual);
    const low = exp(trendCycle + residual - reach);
    const high = exp(trendCycle + residual + reach);
    const timeGpsS = (firstDay + i) * DAY_S;
    return { timeGpsS, offset, low, high, trendCycle, trendCycleSigma, residual, residualSigma: sigma[i] };
  });
}

function writeDay({ pca, shape }: ForecastModel, day: DayForecast, issued: Forecast, first: number): void {
  const { timeGpsS, value, low, high } = issued;
  const { offset } = day;
  const place = placeInYear(day.timeGpsS / DAY_S);
  const usual = pca.meanYear[place];
  const below = shape.below[twelfthOf(place)];
  const above = shape.above[twelfthOf(place)];
  const factor = stretchAt(shape.stretch, offset);
  const floor = shape.isNeverNegative ? 0 : Number.NEGATIVE_INFINITY;
  const steps = usual.length;
  for (let step = 0; step < steps; ) {
    const hour = hourOf(step, steps);
    // The errors of the level and of the shape are taken as independent.
    const down = Math.sqrt((offset - day.low) ** 2 + (offset * below[hour]) ** 2);
    const up = Math.sqrt((day.high - offset) ** 2 + (offset * above[hour]) ** 2);
    do {
      const middle = offset + factor * usual[step];
      timeGpsS[first + step] = day.timeGpsS + (step * DAY_S) / steps;
      value[first + step] = Math.max(floor, middle);
      low[first + step] = Math.max(floor, middle - down);
      high[first + step] = Math.max(floor, middle + up);
    } while (++step < steps && hourOf(step, steps) === hour);
  }
}

/** The days that follow the model's day of issue: each one's offset, plus the mean year's shape for its date. */
export function forecast(model: ForecastModel, dayCount: number): Forecast {
  checkSetting(FORECAST_DAYS, 'The number of days', dayCount);
  const firstDay = dayNumber(model.issueDate) + 1;
  const days = forecastOffsets(model, firstDay, dayCount);
  const steps = model.pca.meanYear[0].length;
  const [timeGpsS, value, low, high] = Array.from({ length: 4 }, () => new Float64Array(dayCount * steps));
  const issued = { timeGpsS, value, low, high, days };
  for (let i = 0; i < days.length; i++) writeDay(model, days[i], issued, i * steps);
  return issued;
}
