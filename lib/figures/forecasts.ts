import { groupBy } from '../core/columns.js';
import { DAY_S, gpsCalendar } from '../core/time.js';
import type { Forecast } from '../forecast/forecast.js';
import type { DailyPatterns } from '../forecast/pca.js';
import { type QuarterHourSeries, seriesTimesGpsS, stepsOf } from '../forecast/series.js';
import type { Validation } from '../forecast/validate.js';
import { knownMedian } from '../stats/distribution.js';
import { DATE, HOUR } from './axes.js';
import type { Captioned } from './caption.js';
import { chart, type Panel } from './chart.js';
import type { Figure } from './figure.js';

const MONTHS = ['January', 'April', 'July', 'October'];

const hoursOf = (steps: number): number[] => Array.from({ length: steps }, (_, step) => (24 * step) / steps);

/** The median day of January, April, July and October, for some named stretches of series such as two years. */
export function plotMedianDays(
  stretches: Readonly<Record<string, QuarterHourSeries>>,
  { title = 'The median day of four months', ...caption }: Captioned,
): Figure {
  const named = Object.entries(stretches).map(([name, series]) => {
    const [steps, times] = [stepsOf(series), seriesTimesGpsS(series)];
    const rows = groupBy(times.keys(), (row) => `${gpsCalendar(times[row]).getUTCMonth()} ${row % steps}`);
    const median = (month: number, step: number): number =>
      knownMedian((rows.get(`${month} ${step}`) ?? []).map((row) => series.values[row]));
    return {
      name,
      x: hoursOf(steps),
      months: MONTHS.map((_, i) => hoursOf(steps).map((_, step) => median(3 * i, step))),
    };
  });
  const top = 1.1 * Math.max(...named.flatMap(({ months }) => months.flat().filter(Number.isFinite)));
  const panels = MONTHS.map((month, i) => ({
    title: month,
    y: { title: i === 0 ? Object.values(stretches)[0].unit : '', range: [0, top] as const },
    series: named.map(({ name, x, months }) => ({ name, x, y: months[i] })),
  }));
  return chart({ ...caption, title, x: { ...HOUR, title: 'Hour (GPS time)' }, columns: 4, panels });
}

/** The first components of a PCA: the shape of each through the day, and how closely each day follows it. */
export function plotPatterns(
  { days, scores, loadings, eigenvalues }: DailyPatterns,
  { title = 'The first components', count = 2, ...caption }: Captioned & { readonly count?: number },
): Figure {
  const panels = scores.slice(0, count).flatMap((y, k): Panel[] => [
    {
      title: `PC${k + 1}: ${((100 * eigenvalues[k]) / days.length).toFixed(0)} % of the variance`,
      ...{ x: HOUR, y: 'Score', series: [{ name: 'shape', x: hoursOf(y.length), y }] },
    },
    {
      ...{ title: ' ', x: DATE, y: { title: 'Loading', range: [-1, 1] } },
      series: [{ name: 'one day', x: days.map(({ day }) => day * DAY_S), y: loadings[k], style: 'dots' }],
    },
  ]);
  return chart({ ...caption, title, x: '', columns: 2, panels });
}

/** A forecast with its 95 % interval, beside the series that then came. */
export function plotForecast(
  issued: Forecast,
  came: QuarterHourSeries,
  { title = 'A forecast' }: { title?: string } = {},
): Figure {
  const { timeGpsS: x, value: y, low, high } = issued;
  const series: Panel['series'] = [
    { name: 'forecast, with 95 %', x, y, interval: [low, high], style: 'band' },
    { name: 'what came', x: seriesTimesGpsS(came), y: came.values },
  ];
  return chart({ title, basis: came.basis, x: DATE, panels: [{ y: came.unit, series }] });
}

/** The error of some methods against how far ahead they forecast: a panel for each year. Plain methods are dashed. */
export function plotErrorByStep(
  runs: readonly { readonly year: number; readonly methods: Readonly<Record<string, Validation>> }[],
  { title = 'Mean daily error against the step', ...caption }: Captioned,
): Figure {
  const panels = runs.map(
    ({ year, methods }, i): Panel => ({
      title: String(year),
      y: i === 0 ? 'Relative RMS (%)' : '',
      series: Object.entries(methods).map(([name, { model, steps }]) => ({
        name,
        x: steps.map(({ step }) => step),
        y: steps.map(({ relativeRmsPercent }) => relativeRmsPercent),
        style: model ? 'line' : 'dashed',
      })),
    }),
  );
  return chart({ ...caption, title, x: 'Step (days)', columns: Math.max(1, runs.length), panels });
}
