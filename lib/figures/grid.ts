import { formatGpsTime } from '../core/time.js';
import type { Caption, Uncaptioned } from './caption.js';
import { type Axis, axisLayout, marksOf, toAxis } from './chart.js';
import { baseLayout, colourBar, type Figure, rounded } from './figure.js';
import { requireSameLength } from './lengths.js';
import { type Series, toTrace } from './series.js';

export interface GridOptions extends Caption {
  readonly x: Axis | string;
  readonly y: Axis | string;
  readonly xValues: ArrayLike<number>;
  readonly yValues: ArrayLike<number>;
  /** One row for each y. NaN is left blank. */
  readonly values: readonly ArrayLike<number>[];
  /** With the unit. */
  readonly colourTitle: string;
  /** A range that is symmetric about zero gets colours that are too. */
  readonly colourRange?: readonly [low: number, high: number];
  /** Drawn on top. */
  readonly series?: readonly Series[];
}

/** Past the colours that a scale from blue to red would swallow. */
const OVERLAY_COLOURS = [6, 2, 4, 3];

/** Values on a grid, as colours. */
export function colourGrid(options: GridOptions | Uncaptioned<GridOptions>): Figure {
  const { xValues, yValues, values, colourRange, series = [] } = options;
  const owner = `the grid "${options.title ?? options.colourTitle}"`;
  requireSameLength(owner, { yValues, values });
  for (const [i, row] of values.entries()) requireSameLength(owner, { xValues, [`values[${i}]`]: row });
  const x = toAxis(options.x);
  const isTime = x.scale === 'time';
  const grid = {
    type: 'heatmap',
    name: '',
    x: isTime ? Array.from(xValues, (timeGpsS) => formatGpsTime(timeGpsS)) : rounded(xValues),
    y: rounded(yValues),
    z: values.map((row) => rounded(row, 3)),
    colorscale: colourRange && colourRange[0] === -colourRange[1] ? 'RdBu' : 'Viridis',
    ...(colourRange && { zmin: colourRange[0], zmax: colourRange[1] }),
    colorbar: colourBar(options.colourTitle),
    hoverongaps: false,
  };
  const overlays = series.map((one, i) => toTrace(one, OVERLAY_COLOURS[i % OVERLAY_COLOURS.length], isTime));
  const axes = {
    xaxis: axisLayout(options.x),
    yaxis: axisLayout(options.y, true, [yValues]),
    ...(x.marks && marksOf(x, 'x', '', true)),
  };
  return { data: [grid, ...overlays], layout: { ...baseLayout(options, 480), ...axes, showlegend: series.length > 0 } };
}
