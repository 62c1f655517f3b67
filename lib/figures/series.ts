import { escapeHtml } from '../core/html.js';
import { commonestStepS, formatGpsTime } from '../core/time.js';
import { type Attributes, colourAt, dashAt, GREY, rounded } from './figure.js';
import { requireSameLength } from './lengths.js';

/** One line, set of dots, bars or box of a chart. */
export interface Series {
  /** Series of one name share a colour and an entry in the legend, across panels too. */
  readonly name: string;
  /** On a time axis, GPS seconds. A box needs none; with it, there is one box for each of its values. */
  readonly x?: ArrayLike<number> | readonly string[];
  readonly y: ArrayLike<number>;
  /** The two ends of an error bar for each point. */
  readonly interval?: readonly [low: ArrayLike<number>, high: ArrayLike<number>];
  /** `faint` is a grey line for context, and `band` a line with its interval shaded. */
  readonly style?: 'line' | 'dashed' | 'faint' | 'steps' | 'dots' | 'line+dots' | 'bars' | 'box' | 'band';
}

const MAX_POINTS = 3000;

/** The rows to draw of a long series: the lowest and highest of each stretch, so that no peak is lost. */
function visibleRows(y: ArrayLike<number>): number[] {
  const stretch = y.length <= MAX_POINTS ? 1 : Math.ceil((2 * y.length) / MAX_POINTS);
  const rows: number[] = [];
  for (let start = 0; start < y.length; start += stretch) {
    let [low, high] = [start, start];
    for (let row = start; row < Math.min(y.length, start + stretch); row++) {
      if (y[row] < y[low] || Number.isNaN(y[low])) low = row;
      if (y[row] > y[high] || Number.isNaN(y[high])) high = row;
    }
    rows.push(...new Set([Math.min(low, high), Math.max(low, high)]));
  }
  return rows;
}

function points({ x = [], y }: Series, isTime: boolean, isLine: boolean): Attributes {
  if (typeof x[0] === 'string') return { x: (x as readonly string[]).map(escapeHtml), y: rounded(y) };
  const xs = Float64Array.from(x as ArrayLike<number>);
  const rows = visibleRows(y);
  if (!isTime) return { x: rounded(rows.map((row) => xs[row])), y: rounded(rows.map((row) => y[row])) };

  // A line must not bridge time in which nothing was measured.
  const stepS = commonestStepS(xs) ?? 0;
  const isAfterGap = (row: number, i: number): boolean =>
    isLine && i > 0 && xs[row] - xs[rows[i - 1]] > (row - rows[i - 1] + 1.5) * stepS;
  const drawn = rows.flatMap((row, i) => [...(isAfterGap(row, i) ? [[xs[row], Number.NaN]] : []), [xs[row], y[row]]]);
  // As text, because Plotly would shift numbers to the reader's time zone.
  return { x: drawn.map(([timeGpsS]) => formatGpsTime(timeGpsS)), y: rounded(drawn.map(([, value]) => value)) };
}

function errorBars({ y, interval, style }: Series, color: string): Attributes {
  if (!interval || style === 'band') return {};
  const [arrayminus, array] = interval.map((ends) =>
    rounded(
      Array.from(y, (value, i) => Math.abs(ends[i] - value)),
      3,
    ),
  );
  return { error_y: { type: 'data', symmetric: false, array, arrayminus, color, thickness: 1, width: 3 } };
}

/** The shading behind a series of the style `band`. */
export function shadingOf({ name, x, interval, style }: Series, colourIndex: number, isTime: boolean): Attributes[] {
  if (style !== 'band' || !interval) return [];
  const [low, high] = interval.map((y) => points({ name, x, y }, isTime, false) as Record<'x' | 'y', unknown[]>);
  const outline = { x: [...low.x, ...high.x.reverse()], y: [...low.y, ...high.y.reverse()] };
  const look = { fill: 'toself', fillcolor: `${colourAt(colourIndex)}30`, line: { width: 0 }, hoverinfo: 'skip' };
  return [{ type: 'scatter', mode: 'lines', name: escapeHtml(name), ...outline, ...look }];
}

/** The Plotly trace of a series, in the colour of its place among the chart's names. */
export function toTrace(series: Series, colourIndex: number, isTime: boolean): Attributes {
  const { name, x = series.style === 'box' ? undefined : [], y, interval: [low, high] = [] } = series;
  // Context that is missing altogether, as for a year with no events, pairs nothing wrongly.
  if (series.style !== 'faint' || y.length > 0)
    requireSameLength(`the series "${name}"`, { x, y, "its interval's low end": low, "its interval's high end": high });
  return { ...plainTrace(series, colourIndex, isTime), ...errorBars(series, colourAt(colourIndex)) };
}

function plainTrace(series: Series, colourIndex: number, isTime: boolean): Attributes {
  const { style = 'line' } = series;
  const name = escapeHtml(series.name);
  const color = style === 'faint' ? GREY : colourAt(colourIndex);
  if (style === 'box')
    return {
      type: 'box',
      name,
      x: series.x && rounded(series.x as ArrayLike<number>),
      y: rounded(series.y, 4),
      marker: { color, size: 3 },
      boxpoints: 'outliers',
    };
  if (style === 'bars') return { type: 'bar', name, ...points(series, isTime, false), marker: { color } };
  const marker = { color, size: series.y.length > 60 ? 4 : 7 };
  if (style === 'dots') return { type: 'scatter', mode: 'markers', name, ...points(series, isTime, false), marker };
  const line = {
    color,
    width: style === 'faint' ? 1 : style === 'dashed' ? 2.2 : 1.5,
    dash: style === 'dashed' ? 'dash' : dashAt(colourIndex),
    shape: style === 'steps' ? 'hv' : 'linear',
  };
  const mode = style === 'line+dots' ? { mode: 'lines+markers', marker } : { mode: 'lines' };
  return { type: 'scatter', ...mode, name, ...points(series, isTime, true), line };
}
