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

function trendCycleOn({ gls, drivers, settings }: ForecastModel, day: number): [value: number, sigma: number] {
  const ahead = new Map<string, ReturnType<typeof forecastDriver>>(
    drivers.map((driver) => [driver.name, forecastDriver(driver, day)]),
  );
  const row = termRow(gls, day, (name) => ahead.get(name)?.value as number);
  const { covariance } = (settings.soundTest && gls.sound) || gls;
  const variance = gls.terms.reduce(
    (sum, term, i) =>
      sum + row[i] * dot(covariance[i], row) + gls.coefficients[i] ** 2 * (ahead.get(term)?.variance ?? 0),
    0,
  );
  return [dot(gls.coefficients, row), Math.sqrt(Math.max(0, variance))];
}

function forecastOffsets(model: ForecastModel, firstDay: number, count: number): DayForecast[] {
  const { mean, sigma } = predictArma(model.arma, new Float64Array(count).fill(Number.NaN), model.state);
  return Array.from(mean, (residual, i) => {
    const [trendCycle, trendCycleSigma] = trendCycleOn(model, firstDay + i);
    const reach = Z_95 * Math.hypot(trendCycleSigma, sigma[i]);
    const [offset, low, high] = [0, -reach, reach].map((shift) => exp(trendCycle + residual + shift));
    const timeGpsS = (firstDay + i) * DAY_S;
    return { timeGpsS, offset, low, high, trendCycle, trendCycleSigma, residual, residualSigma: sigma[i] };
  });
}

/** The days that follow the model's day of issue: each one's offset, plus the mean year's shape for its date. */
export function forecast(model: ForecastModel, dayCount: number): Forecast {
  checkSetting(FORECAST_DAYS, 'The number of days', dayCount);
  const firstDay = dayNumber(model.issueDate) + 1;
  const days = forecastOffsets(model, firstDay, dayCount);
  const steps = model.pca.meanYear[0].length;
  const [timeGpsS, value, low, high] = Array.from({ length: 4 }, () => new Float64Array(dayCount * steps));
  const { stretch, below, above, isNeverNegative } = model.shape;
  const floor = isNeverNegative ? 0 : Number.NEGATIVE_INFINITY;
  for (const [i, day] of days.entries()) {
    const { offset } = day;
    const place = placeInYear(firstDay + i);
    const [shape, factor, twelfth] = [model.pca.meanYear[place], stretchAt(stretch, offset), twelfthOf(place)];
    for (let step = 0, at = i * steps; step < steps; step++, at++) {
      const [middle, hour] = [offset + factor * shape[step], hourOf(step, steps)];
      timeGpsS[at] = day.timeGpsS + (step * DAY_S) / steps;
      value[at] = Math.max(floor, middle);
      // The errors of the level and of the shape are taken as independent.
      low[at] = Math.max(floor, middle - Math.sqrt((offset - day.low) ** 2 + (offset * below[twelfth][hour]) ** 2));
      high[at] = Math.max(floor, middle + Math.sqrt((day.high - offset) ** 2 + (offset * above[twelfth][hour]) ** 2));
    }
  }
  return { timeGpsS, value, low, high, days };
}
