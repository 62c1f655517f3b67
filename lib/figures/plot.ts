import { UsageError } from '../core/errors.js';
import type { Caption } from './caption.js';
import { type Axis, chart, TIME } from './chart.js';
import type { Figure } from './figure.js';
import type { Series } from './series.js';

type Values = ArrayLike<number> | ((x: number) => number);
/** One curve, or several by name. Each is a list of values, or a function that is asked for its value at each x. */
type Curves = Values | Readonly<Record<string, Values>>;

export interface PlotOptions extends Partial<Caption> {
  /** The titles of the axes, or whole axes. With none for x, GPS seconds are shown as times. */
  readonly x?: Axis | string;
  readonly y?: Axis | string;
  /** Of all curves, or of each in turn. */
  readonly style?: Series['style'] | readonly Series['style'][];
}

/** From 1989 to 2049. */
const isGpsTime = (value: number | string): boolean => typeof value === 'number' && value > 3e8 && value < 2.2e9;

/** A column of a danfo DataFrame keeps its numbers in `values`. */
function listOf<Item>(given: ArrayLike<Item>): Item[] {
  const list = Object(given).$isSeries ? (given as unknown as { values: Item[] }).values : given;
  if (typeof list === 'object' && list !== null && 'length' in list) return Array.from(list);
  throw new UsageError('A plot takes a list for x and a list for y, as in plot([1, 2, 3], [1, 4, 9]).');
}

function namedCurves(curves: Curves): [string, Values][] {
  const isOne = typeof curves !== 'object' || curves === null || 'length' in curves || '$isSeries' in curves;
  return isOne ? [['y', curves as Values]] : Object.entries(curves);
}

function draw(given: Series['x'] & {}, panels: [Axis | string, Curves][], options: PlotOptions): Figure {
  const x = listOf<number | string>(given) as number[];
  const { style, y: _, x: axis = x.length > 0 && x.every(isGpsTime) ? TIME : '', ...caption } = options;
  let count = 0;
  const seriesOf = (curves: Curves, title: string): Series[] =>
    namedCurves(curves).map(([name, values], _, all) => ({
      name: all.length === 1 && name === 'y' && title ? title : name,
      x,
      y: typeof values === 'function' ? x.map((one) => values(one)) : listOf(values),
      style: typeof style === 'object' ? style[count++] : style,
    }));
  const drawn = panels.map(([y, curves]) => ({ y, series: seriesOf(curves, typeof y === 'string' ? y : y.title) }));
  const figure = chart({ ...caption, x: axis, panels: drawn });
  // The axes already name the curves that are alone in their panels.
  const needsLegend = drawn.some(({ series }) => series.length > 1);
  return { ...figure, layout: { ...figure.layout, showlegend: needsLegend } };
}

/** The simplest figure: `plot(x, y)`, `plot(x, Math.sin)` or `plot(x, { before, after }, { y: 'TEC (TECU)' })`. */
export function plot(x: ArrayLike<number> | readonly string[], y: Curves, options: PlotOptions = {}): Figure {
  return draw(x, [[options.y ?? '', y]], options);
}

/** The same in panels above one another, each under the title of its vertical axis. */
export function plotPanels(
  x: ArrayLike<number> | readonly string[],
  panels: Readonly<Record<string, Curves>>,
  options: Omit<PlotOptions, 'y'> = {},
): Figure {
  return draw(x, Object.entries(panels), options);
}
