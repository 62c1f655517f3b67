import type { DayScore, StepScore } from '../forecast/score.js';
import type { Validation } from '../forecast/validate.js';
import { extentOf } from '../stats/lists.js';
import { DATE } from './axes.js';
import { chart, type Panel } from './chart.js';
import { type InUnit, withUnit } from './daily-shapes.js';
import type { Figure } from './figure.js';
import { blankFigure } from './missing.js';
import type { Series } from './series.js';

// How a model did on years that it had not seen (section 5.2.3). A short series has no such year.

/** What `validateModel` gave for a year. */
export type YearRun = Required<Validation> & { readonly year: number };

const NO_YEAR = { title: 'no year has a fit before it' };

function curveOf(
  name: string,
  { days }: StepScore,
  measure: (day: DayScore) => number | undefined,
  style?: Series['style'],
): Series {
  return { name, style, x: days.map(({ timeGpsS }) => timeGpsS), y: days.map((day) => measure(day) ?? Number.NaN) };
}

const firstAndLast = ({ steps }: Validation): StepScore[] => [steps[0], steps[steps.length - 1]];

/** For each year, the forecast of trend and cycles, and under it that of the ARMA at the first and the last step (Figure 5.9). */
export function plotForecastParts(runs: readonly YearRun[], { unit: _, ...caption }: InUnit = {}): Figure {
  if (runs.length === 0) return blankFigure(NO_YEAR);
  const trends = runs.map(({ year, steps: [next] }) => ({
    title: `${year}: trend and cycles`,
    series: [
      curveOf('data', next, (day) => Math.log(day.offset), 'faint'),
      curveOf('trend and cycles', next, (day) => day.forecast?.trendCycle),
    ],
  }));
  const memories = runs.map((run) => ({
    title: `${run.year}: ARMA(${run.model.arma.order})`,
    series: firstAndLast(run).map((own) => curveOf(`T+${own.step}`, own, (day) => day.forecast?.residual)),
  }));
  const panels = [...trends, ...memories].map((panel) => ({ ...panel, x: DATE, y: 'ln(offset)' }));
  return chart({ title: 'The two parts of the forecast', ...caption, x: DATE, columns: runs.length, panels });
}

/** The error of each day of a year, absolute and relative, at the first and the last step (Figure 5.10). */
export function plotDailyErrors(run: YearRun, { unit, ...caption }: InUnit = {}): Figure {
  const pair = (name: string, title: string, measure: (day: DayScore) => number): Panel[] => {
    const curves = firstAndLast(run).map((own) => ({ step: own.step, series: curveOf(name, own, measure, 'dots') }));
    const [, top] = extentOf(...curves.map(({ series }) => series.y));
    return curves.map(({ step, series }) => ({
      title: `T+${step}`,
      y: { title, range: [0, 1.05 * top] },
      series: [series],
    }));
  };
  const panels = [
    ...pair('absolute', withUnit('RMS', unit), ({ rms }) => rms),
    ...pair('relative', 'Relative RMS (%)', (day) => day.relativeRmsPercent),
  ];
  return chart({ title: `Daily errors in ${run.year}`, ...caption, x: DATE, columns: 2, panels });
}

/** Each year's mean daily error against how far ahead it was forecast (Figure 5.11). */
export function plotRmsByStep(runs: readonly YearRun[], { unit, ...caption }: InUnit = {}): Figure {
  if (runs.length === 0) return blankFigure(NO_YEAR);
  const panels = runs.map(
    ({ year, model, steps }): Panel => ({
      ...{ title: `${year}, ARMA(${model.arma.order})`, y: withUnit('Mean RMS', unit) },
      series: [{ name: 'RMS', x: steps.map(({ step }) => step), y: steps.map(({ rms }) => rms), style: 'line+dots' }],
    }),
  );
  return chart({ title: 'Mean daily error against the step', ...caption, x: 'Step (days)', panels });
}

/** The daily mean that some of the compared methods forecast at their last step, over what came. */
export function plotLevelsAhead(
  runs: readonly { readonly year: number; readonly methods: Readonly<Record<string, Validation>> }[],
  names: readonly string[],
  { unit, ...caption }: InUnit = {},
): Figure {
  if (runs.length === 0) return blankFigure(NO_YEAR);
  const panels = runs.map(({ year, methods }): Panel => {
    const shown = names
      .filter((name) => name in methods)
      .map((name) => ({ name, last: firstAndLast(methods[name])[1] }));
    const data = shown.slice(0, 1).map(({ last }) => curveOf('data', last, ({ offset }) => offset, 'faint'));
    const series = [...data, ...shown.map(({ name, last }) => curveOf(name, last, (day) => day.forecast?.offset))];
    return { title: String(year), x: DATE, y: withUnit('Offset', unit), series };
  });
  return chart({ title: 'The level, forecast far ahead', ...caption, x: DATE, columns: runs.length, panels });
}
