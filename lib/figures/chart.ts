import { escapeHtml } from '../core/html.js';
import { formatGpsTime } from '../core/time.js';
import type { Caption, Uncaptioned } from './caption.js';
import { type Attributes, BOTTOM_MARGIN_PX, baseLayout, type Figure, GRID, TOP_MARGIN_PX } from './figure.js';
import { type Series, shadingOf, toTrace } from './series.js';

export interface Axis {
  /** With the unit. */
  readonly title: string;
  readonly range?: readonly [low: number, high: number];
  /** `time` takes GPS seconds. */
  readonly scale?: 'linear' | 'log' | 'time';
  /** Dotted lines across the panel, such as a threshold. */
  readonly marks?: readonly { readonly at: number; readonly label: string }[];
}

/** The usual horizontal axis. */
export const TIME: Axis = { title: 'GPS time', scale: 'time' };

export interface Panel {
  readonly title?: string;
  /** An axis of its own, in place of the chart's. */
  readonly x?: Axis | string;
  readonly y: Axis | string;
  readonly series: readonly Series[];
}

export interface ChartOptions extends Caption {
  /** The horizontal axis that the panels share. */
  readonly x: Axis | string;
  readonly panels: readonly Panel[];
  /** Panels fill rows of this many. By default they are stacked. */
  readonly columns?: number;
}

export function toAxis(axis: Axis | string): Axis {
  return typeof axis === 'string' ? { title: axis } : axis;
}

/** A value as a range or an annotation wants it: Plotly takes logarithms on a log axis. */
function position({ scale }: Axis, value: number): number | string {
  if (scale === 'time') return formatGpsTime(value);
  return scale === 'log' ? Math.log10(value) : value;
}

/** Whether some values read better as 0.02 and 500 than as powers of ten. */
function isPlain(columns: readonly Series['x'][]): boolean {
  return (
    columns.length > 0 &&
    columns.every((column) =>
      Array.from(column as ArrayLike<number>).every((value) => !(value > 1e5 || (value > 0 && value < 1e-5))),
    )
  );
}

export function axisLayout(given: Axis | string, showsTitle = true, values: readonly Series['x'][] = []): Attributes {
  const axis = toAxis(given);
  return {
    ...(showsTitle && { title: { text: escapeHtml(axis.title), standoff: 10 } }),
    ...(axis.scale && { type: axis.scale === 'time' ? 'date' : axis.scale }),
    ...(axis.range && { range: axis.range.map((value) => position(axis, value)) }),
    gridcolor: GRID,
    zeroline: false,
    showline: true,
    linecolor: '#9aa2aa',
    ticks: 'outside',
    automargin: true,
    exponentformat: 'power',
    ...(axis.scale === 'log' && isPlain(values) && { exponentformat: 'none', minorloglabels: 'complete' }),
  };
}

export function marksOf(
  axis: Axis,
  along: 'x' | 'y',
  suffix: string,
  hasLabels: boolean,
): { shapes: Attributes[]; annotations: Attributes[] } {
  const across = along === 'x' ? 'y' : 'x';
  const refs = { [`${along}ref`]: along + suffix, [`${across}ref`]: `${across}${suffix} domain` };
  const marks = axis.marks ?? [];
  return {
    shapes: marks.map(({ at }) => {
      const value = axis.scale === 'time' ? formatGpsTime(at) : at;
      const ends = { [`${along}0`]: value, [`${along}1`]: value, [`${across}0`]: 0, [`${across}1`]: 1 };
      return { type: 'line', ...refs, ...ends, line: { color: '#4a535c', width: 1, dash: 'dot' } };
    }),
    annotations: (hasLabels ? marks : []).map(({ at, label }) => ({
      ...refs,
      [along]: position(axis, at),
      [across]: 1,
      xanchor: along === 'x' ? 'left' : 'right',
      yanchor: along === 'x' ? 'top' : 'bottom',
      text: escapeHtml(label),
      showarrow: false,
      bgcolor: '#ffffffb0',
    })),
  };
}

/** The share of a length that one of `count` equal cells takes, with gaps between them. */
function cellDomain(index: number, count: number, gap: number): [number, number] {
  const size = (1 - gap * (count - 1)) / count;
  return [Math.max(0, index * (size + gap)), Math.min(1, index * (size + gap) + size)];
}

/** A figure of one or more panels of lines, dots, bars or boxes. */
export function chart(options: ChartOptions | Uncaptioned<ChartOptions>): Figure {
  const { panels, columns = 1 } = options;
  const rows = Math.ceil(panels.length / columns);
  const isShared = panels.every((panel) => !panel.x);
  const titlePx = panels.some((panel) => panel.title) ? 20 : 0;
  const gapPx = (isShared ? 18 : 66) + titlePx;
  const plotPx = rows * (rows === 1 ? 290 : rows === 2 ? 190 : 145) + (rows - 1) * gapPx;
  const all = panels.flatMap((panel) => panel.series);
  const coloured = [...new Set(all.filter(({ style }) => style !== 'faint').map(({ name }) => name))];

  const layout = baseLayout(options, plotPx + TOP_MARGIN_PX + BOTTOM_MARGIN_PX, titlePx);
  const data: Attributes[] = [];
  const shapes: Attributes[] = [];
  const annotations: Attributes[] = [];
  for (const [index, panel] of panels.entries()) {
    const suffix = index === 0 ? '' : String(index + 1);
    const [x, y] = [toAxis(panel.x ?? options.x), toAxis(panel.y)];
    const isLabelled = !isShared || index + columns >= panels.length;
    layout[`xaxis${suffix}`] = {
      ...axisLayout(
        x,
        isLabelled,
        panel.series.map((one) => one.x ?? []),
      ),
      domain: cellDomain(index % columns, columns, columns > 2 ? 0.075 : 0.11),
      anchor: `y${suffix}`,
      showticklabels: isLabelled,
      ...(isShared && index > 0 && { matches: 'x' }),
    };
    const domain = cellDomain(rows - 1 - Math.floor(index / columns), rows, gapPx / plotPx);
    layout[`yaxis${suffix}`] = {
      ...axisLayout(
        y,
        true,
        panel.series.map((one) => one.y),
      ),
      domain,
      anchor: `x${suffix}`,
    };

    for (const series of panel.series) {
      const showlegend = series.style !== 'box' && all.find(({ name }) => name === series.name) === series;
      const look = [series, Math.max(0, coloured.indexOf(series.name)), x.scale === 'time'] as const;
      const trace = toTrace(...look);
      const place = { xaxis: `x${suffix}`, yaxis: `y${suffix}`, legendgroup: trace.name };
      data.push(...shadingOf(...look).map((shading) => ({ ...shading, ...place, showlegend: false })), {
        ...trace,
        ...place,
        showlegend,
      });
    }
    for (const marks of [marksOf(x, 'x', suffix, !isShared || index === 0), marksOf(y, 'y', suffix, true)]) {
      shapes.push(...marks.shapes);
      annotations.push(...marks.annotations);
    }
    if (panel.title) {
      const place = {
        xref: `x${suffix} domain`,
        yref: `y${suffix} domain`,
        x: 0,
        y: 1,
        xanchor: 'left',
        yanchor: 'bottom',
      };
      annotations.push({ ...place, text: `<b>${escapeHtml(panel.title)}</b>`, showarrow: false });
    }
  }
  const showlegend = new Set(all.map(({ name }) => name)).size > 1 && data.some((trace) => trace.showlegend);
  return { data, layout: { ...layout, shapes, annotations, showlegend, legend: { tracegroupgap: 0 } } };
}
