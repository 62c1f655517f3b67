import { groupBy } from '../core/columns.js';
import type { Indices } from '../core/indices.js';
import { DAY_S, dateOfDay, dayNumber } from '../core/time.js';
import { placeInYear } from '../forecast/mean-year.js';
import { variancePercents } from '../forecast/measures.js';
import { componentsFor, type DailyPatterns, reconstructDays } from '../forecast/pca.js';
import { type QuarterHourSeries, seriesTimesGpsS, stepsOf } from '../forecast/series.js';
import { splitSeries } from '../forecast/split.js';
import { knownMean } from '../stats/distribution.js';
import { extentOf, range } from '../stats/lists.js';
import { DATE, HOUR, middleHours } from './axes.js';
import type { Captioned } from './caption.js';
import { chart, type Panel } from './chart.js';
import type { Figure } from './figure.js';
import { colourGrid } from './grid.js';
import type { Series } from './series.js';
import { sunspotPanels } from './space-weather.js';

// The PCA of chapter 5.

/** The unit of the series, for the axes. */
export type InUnit = Captioned & { readonly unit?: string };
type MeanYear = readonly (readonly number[])[];

const COMPONENTS_SHOWN = 4;
const SEASON_STARTS = { '21 March': '03-21', '21 June': '06-21', '21 September': '09-21', '21 December': '12-21' };

export const withUnit = (name: string, unit?: string): string => (unit ? `${name} (${unit})` : name);

/** A series with the mean of each day, what is left of it without those, and the sunspot number if known (Figure 5.1). */
export function plotSplit(
  series: QuarterHourSeries,
  { indices, ...caption }: Captioned & { readonly indices?: Indices } = {},
): Figure {
  const { values, unit, basis } = series;
  const [x, { timeGpsS, offsets }] = [seriesTimesGpsS(series), splitSeries(series)];
  const centred = values.map((value, row) => value - offsets[Math.floor(row / stepsOf(series))]);
  const panels: Panel[] = [
    {
      y: { title: withUnit('Value', unit), scale: 'log' },
      series: [
        { name: 'series', x, y: values, style: 'faint' },
        { name: 'offset', x: timeGpsS, y: offsets },
      ],
    },
    { y: withUnit('Centred', unit), series: [{ name: 'centred', x, y: centred }] },
    ...(indices ? sunspotPanels(indices, x[0], x[x.length - 1], (time) => time) : []),
  ];
  return chart({ title: 'The series, its offsets and its centred values', basis, ...caption, x: DATE, panels });
}

/** The variance that the first so many components hold, for some named PCAs. The first is marked where it reaches a share (Figure 5.3). */
export function plotVarianceHeld(
  analyses: Readonly<Record<string, DailyPatterns>>,
  { varianceShare = 0.95, ...caption }: Captioned & { readonly varianceShare?: number } = {},
): Figure {
  const series = Object.entries(analyses).map(([name, patterns]): Series => {
    const y = variancePercents(patterns).map((_, i, all) => all.slice(0, i + 1).reduce((sum, one) => sum + one));
    return { name, x: range(1, y.length), y, style: 'line+dots' };
  });
  const kept = componentsFor(Object.values(analyses)[0], varianceShare);
  return chart({
    ...{ title: 'Variance held by the first components', ...caption },
    x: { title: 'Components', marks: [{ at: kept, label: `${kept} kept` }] },
    panels: [{ y: { title: 'Cumulative variance (%)', marks: [{ at: 100 * varianceShare, label: '' }] }, series }],
  });
}

/** The daily shapes of the first four components (Figure 5.4). */
export function plotScores({ scores, projection }: DailyPatterns, { unit, ...caption }: InUnit = {}): Figure {
  const panels = scores.slice(0, COMPONENTS_SHOWN).map((y, k) => ({
    title: `PC${k + 1}`,
    y: withUnit('Score', projection === 'centred' ? unit : ''),
    series: [{ name: 'score', x: middleHours(y.length), y }],
  }));
  return chart({ title: 'Scores of the first components', ...caption, x: HOUR, columns: 2, panels });
}

/** How closely each day follows each of those shapes (Figure 5.5). */
export function plotLoadings({ loadings, days }: DailyPatterns, { unit: _, ...caption }: InUnit = {}): Figure {
  const x = days.map(({ day }) => day * DAY_S);
  const panels = loadings.slice(0, COMPONENTS_SHOWN).map(
    (y, k): Panel => ({
      y: { title: `Loading, PC${k + 1}`, range: [-1, 1] },
      series: [{ name: 'loading', x, y, style: 'dots' }],
    }),
  );
  return chart({ title: 'Loadings of the first components', ...caption, x: DATE, panels });
}

function yearGrid(
  days: readonly (ArrayLike<number> | undefined)[],
  steps: number,
  limit: number,
  colourTitle: string,
  caption: Captioned,
): Figure {
  const yValues = middleHours(steps);
  const values = yValues.map((_, step) => days.map((day) => day?.[step] ?? Number.NaN));
  return colourGrid({
    ...caption,
    x: 'Day of the year',
    y: HOUR,
    xValues: range(1, days.length),
    yValues,
    values,
    colourTitle,
    colourRange: [-limit, limit],
  });
}

/** What some components leave of the days, as one figure for each of the wanted years that there are, or else the first (Figure 5.6). */
export function plotResiduals(
  patterns: DailyPatterns,
  components: number,
  { years = [], unit, ...caption }: InUnit & { readonly years?: readonly number[] } = {},
): Figure[] {
  const { days } = patterns;
  const rebuilt = reconstructDays(patterns, components);
  const residuals = new Map(
    days.map(({ day, centred }, i) => [day, centred.map((value, step) => value - rebuilt[i][step])]),
  );
  const present = [...groupBy(days, ({ day }) => Number(dateOfDay(day).slice(0, 4))).keys()];
  const wanted = years.filter((year) => present.includes(year));
  const limit = 3 * Math.sqrt(knownMean(days.map(({ centred }) => knownMean(centred.map((value) => value ** 2)))));
  return (wanted.length > 0 ? wanted : present.slice(0, 1)).map((year) => {
    const own = range(0, 364).map((later) => residuals.get(dayNumber(`${year}-01-01`) + later));
    const title = `What ${components} components leave of ${year}`;
    return yearGrid(own, days[0].centred.length, limit, withUnit('Residual', unit), { title, ...caption });
  });
}

/** The 365 daily shapes of `meanYear`, as colours. */
export function plotMeanYear(model: MeanYear, { unit, ...caption }: InUnit = {}): Figure {
  const limit = Math.max(...extentOf(...model).map(Math.abs));
  return yearGrid(model, model[0].length, limit, withUnit('Centred value', unit), {
    title: 'The mean year',
    ...caption,
  });
}

/** The mean year on the first day of each season, over that date in each year (Figure 5.7). */
export function plotModelDays(model: MeanYear, { days }: DailyPatterns, { unit, ...caption }: InUnit = {}): Figure {
  const x = middleHours(model[0].length);
  const panels = Object.entries(SEASON_STARTS).map(([title, date]): Panel => {
    const single = days
      .filter(({ day }) => dateOfDay(day).endsWith(date))
      .map(({ centred }): Series => ({ name: 'single years', x, y: centred, style: 'faint' }));
    return {
      title,
      y: withUnit('Centred', unit),
      series: [...single, { name: 'model', x, y: model[placeInYear(dayNumber(`2001-${date}`))] }],
    };
  });
  return chart({ title: 'The model and the days behind it', ...caption, x: HOUR, columns: 2, panels });
}
