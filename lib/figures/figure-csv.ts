import { csvText } from '../formats/csv.js';
import type { Attributes, PlainFigure } from './figure.js';

type Row = Record<string, unknown>;

const COLUMNS = ['series', 'x_axis', 'x', 'y_axis', 'y', 'value', 'low', 'high', 'evidence'];

/** Our own labels were escaped for Plotly. */
function plainText(label: unknown): string {
  const text = String((label as Attributes | undefined)?.text ?? (typeof label === 'string' ? label : ''));
  const entities: Record<string, string> = { lt: '<', gt: '>', amp: '&' };
  return text.replace(/&(lt|gt|amp);/g, (_, name) => entities[name]);
}

const listIn = (value: unknown): unknown[] | undefined =>
  Array.isArray(value) || ArrayBuffer.isView(value) ? Array.from(value as unknown[]) : undefined;

function axisTitles(trace: Attributes, layout: Attributes): Row {
  if (trace.lat) return { x_axis: 'Longitude (°)', y_axis: 'Latitude (°)' };
  if (trace.theta)
    return { x_axis: 'Azimuth (°)', y_axis: plainText((layout.legend as Attributes | undefined)?.title) };
  const titleOf = (name: string): string => plainText((layout[name] as Attributes | undefined)?.title);
  const [x, y] = ['x', 'y'].map((along) => titleOf(`${along}axis${String(trace[`${along}axis`] ?? '').slice(1)}`));
  // Of panels that share their horizontal axis, only the lowest names it.
  const shared = Object.keys(layout).filter((name) => name.startsWith('xaxis'));
  return { x_axis: x || shared.map(titleOf).find(Boolean), y_axis: y };
}

function pointsOf(trace: Attributes): Row[] {
  const [x, y] = [listIn(trace.x ?? trace.lon ?? trace.theta), listIn(trace.y ?? trace.lat ?? trace.r)];
  const grid = listIn(trace.z)?.map(listIn);
  if (grid?.every(Boolean))
    return grid.flatMap((row = [], j) => row.map((value, i) => ({ x: x?.[i] ?? i, y: y?.[j] ?? j, value })));
  const values = listIn((trace.marker as Attributes | undefined)?.color);
  const { array, arrayminus = array } = (trace.error_y ?? {}) as Record<string, number[] | undefined>;
  const end = (i: number, sign: number, sizes?: number[]): number | undefined =>
    Number.isFinite(sizes?.[i]) ? Number(((y?.[i] as number) + sign * (sizes?.[i] ?? 0)).toPrecision(6)) : undefined;
  return (y ?? x ?? [])
    .map((_, i) => ({ x: x?.[i], y: y?.[i], value: values?.[i], low: end(i, -1, arrayminus), high: end(i, 1, array) }))
    .filter((point) => (y ? point.y : point.x) !== null);
}

function cellOf(value: unknown): string {
  if (typeof value === 'number') return Number.isFinite(value) ? String(value) : '';
  return csvText(plainText(value));
}

/** The points that a figure draws, one to a row. A grid's or a dot's colour is its `value`. */
export function figureCsv({ data, layout = {} }: PlainFigure): string {
  const { evidence } = (layout.meta ?? {}) as Row;
  const rows = data.flatMap((trace, i) => {
    const name = `${trace.name || `series ${i + 1}`}${trace.fill === 'toself' ? ', outline' : ''}`;
    const about = { series: name, ...axisTitles(trace, layout), evidence };
    return pointsOf(trace).map((point): Row => ({ ...about, ...point }));
  });
  const used = COLUMNS.filter((name) => rows.length === 0 || rows.some((row) => (row[name] ?? '') !== ''));
  const lines = [used, ...rows.map((row) => used.map((name) => cellOf(row[name])))];
  // The mark makes spreadsheets read σ as UTF-8.
  return `\ufeff${lines.map((line) => `${line.join(',')}\n`).join('')}`;
}
