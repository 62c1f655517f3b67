import type { DayForecast, Forecast } from '../forecast/forecast.js';
import type { OffsetFit } from '../forecast/offsets.js';
import type { SplitSeries } from '../forecast/split.js';
import { autocorrelation, partialAutocorrelation } from '../stats/correlogram.js';
import { range } from '../stats/lists.js';
import { Z_95 } from '../stats/probability.js';
import { DATE } from './axes.js';
import type { Captioned } from './caption.js';
import { chart, type Panel } from './chart.js';
import { type InUnit, withUnit } from './daily-shapes.js';
import type { Figure } from './figure.js';
import type { Series } from './series.js';

// The model of the daily means (section 5.2.2).

const MAX_LAG = 40;

/** The total and the partial autocorrelation of a fit's residuals, before and after its ARMA. */
export function plotMemory({ residuals, predictedResiduals }: OffsetFit, caption: Captioned = {}): Figure {
  const x = range(1, Math.min(MAX_LAG, residuals.length >> 2));
  const chance = Z_95 / Math.sqrt(residuals.filter(Number.isFinite).length);
  const surprises = residuals.map((value, day) => value - predictedResiduals[day]);
  const panel = (title: string, correlate: typeof autocorrelation): Panel => ({
    title,
    y: { title: 'Correlation', marks: [chance, -chance].map((at) => ({ at, label: '' })) },
    series: [
      { name: 'residuals of GLS', x, y: correlate(residuals, x.length).slice(1), style: 'bars' },
      { name: 'after ARMA', x, y: correlate(surprises, x.length).slice(1), style: 'dots' },
    ],
  });
  const panels = [panel('Total', autocorrelation), panel('Partial', partialAutocorrelation)];
  return chart({ title: 'Memory of the residuals', ...caption, x: 'Lag (days)', columns: 2, panels });
}

/** The two parts of the fit to some daily means, and their sum, each carried on by a forecast (Figure 5.8). */
export function plotOffsetModel(
  { timeGpsS: x }: SplitSeries,
  fit: OffsetFit,
  { days }: Forecast,
  { unit, ...caption }: InUnit = {},
): Figure {
  const { logOffsets, trendCycle, residuals, predictedResiduals, arma } = fit;
  const curves = (data: Float64Array, model: Float64Array, ahead: (day: DayForecast) => number[]): Series[] => {
    const [y, low, high] = [0, 1, 2].map((place) => days.map((day) => ahead(day)[place]));
    return [
      { name: 'data', x, y: data, style: 'faint' },
      { name: 'model', x, y: model },
      { name: 'forecast, with 95 %', x: days.map(({ timeGpsS }) => timeGpsS), y, interval: [low, high], style: 'band' },
    ];
  };
  const around = (value: number, sigma: number): number[] => [value, value - Z_95 * sigma, value + Z_95 * sigma];
  const whole = trendCycle.map((value, day) => Math.exp(value + predictedResiduals[day]));
  const panels = [
    {
      title: 'Trend and cycles',
      y: 'ln(offset)',
      series: curves(logOffsets, trendCycle, (day) => around(day.trendCycle, day.trendCycleSigma)),
    },
    {
      ...{ title: `Residuals, and ARMA(${arma.order}) a day ahead`, y: 'ln(offset)' },
      series: curves(residuals, predictedResiduals, (day) => around(day.residual, day.residualSigma)),
    },
    {
      title: 'Both together',
      y: withUnit('Offset', unit),
      series: curves(logOffsets.map(Math.exp), whole, (day) => [day.offset, day.low, day.high]),
    },
  ];
  return chart({ title: 'The model of the offsets, and its forecast', ...caption, x: DATE, panels });
}
