import { UsageError } from '../core/errors.js';
import { formatGpsTime } from '../core/time.js';
import { type QuarterHourSeries, seriesTimesGpsS } from '../forecast/series.js';
import { type Fields, isList, isNumbers, isRecord, isRecords, isScalar } from './shapes.js';

/** Some rows: the values that they share, and a column for each of the rest. */
interface Block {
  readonly shared: Fields;
  readonly columns: Readonly<Record<string, ArrayLike<unknown>>>;
}

/** The fields that hold what a result is about, the likeliest first. */
const MAIN_PARTS = 'observations series dtecs arcs tracks windows baselines steps curves stations records'.split(' ');
/** A grid's values, and the fields that its rows and its columns stand for. */
const GRIDS = [
  ['values', 'distanceKm', 'timeGpsS'],
  ['amplitudeTecu', 'periodMin', 'timeGpsS'],
  ['events', 'dayOfYear', 'hour'],
];
const NOT_DATA = ['settings', 'sources', 'warnings', 'basis'];
/** danfo keeps each value as an object of its own, and would need gigabytes for more. */
const MAX_VALUES = 2e7;

/** Single values, those of inner records too: `height.sigmaM`. */
function scalarsOf(record: Fields, depth = 1): [string, unknown][] {
  return Object.entries(record).flatMap(([name, value]): [string, unknown][] => {
    if (isScalar(value)) return [[name, value]];
    if (depth === 0 || !isRecord(value) || NOT_DATA.includes(name)) return [];
    return scalarsOf(value, depth - 1).map(([inner, one]) => [`${name}.${inner}`, one]);
  });
}

/** The lists of a record that are as long as its times, or else as its longest list of numbers. */
function columnsOf(record: Fields): Block['columns'] {
  const signals = Object.entries(isRecord(record.signals) ? record.signals : {});
  const lists = [...Object.entries(record), ...signals.map(([code, one]) => [code, (one as Fields).values] as const)]
    .filter((entry): entry is [string, ArrayLike<unknown>] => isList(entry[1]) && !NOT_DATA.includes(entry[0]))
    .filter(([, list]) => list.length === 0 || isScalar(list[0]));
  const lengths = lists.flatMap(([, list]) => (isNumbers(list) ? [list.length] : []));
  const length = isList(record.timeGpsS) ? record.timeGpsS.length : Math.max(...lengths);
  return Object.fromEntries(lists.filter(([, list]) => list.length === length));
}

function gridBlocks(record: Fields, shared: Fields): Block[] | undefined {
  const [values, down, across] = GRIDS.find((names) => names.every((name) => isList(record[name]))) ?? [];
  if (!values) return undefined;
  return (record[values] as ArrayLike<number>[]).map((row, i) => ({
    shared: { ...shared, [down]: (record[down] as number[])[i] },
    columns: { [across]: record[across] as number[], [values]: row },
  }));
}

/** The field of a result that `toDataFrame` takes by default, if it takes one. */
export function mainPartOf(record: Fields): string | undefined {
  if (isList(record.timeGpsS)) return undefined;
  return MAIN_PARTS.find((name) => isRecord(record[name]) || isRecords(record[name]));
}

function labelsOf(record: Fields): Fields {
  const { station, evidence } = { ...(record.basis as Fields), ...record } as Fields;
  const isOneStation = typeof station === 'string' && station !== '' && !station.includes(', ');
  return { ...(isOneStation && { station }), ...(isScalar(evidence) && { evidence }) };
}

function blocksOf(value: unknown, shared: Fields, isItem = false): Block[] {
  if (isRecords(value)) return value.flatMap((item) => blocksOf(item, shared, true));
  if (Array.isArray(value) && isList(value[0]))
    return value.map((row, i) => ({ shared: { ...shared, row: i }, columns: { value: row } }));
  if (!isRecord(value)) return [{ shared, columns: { value: isList(value) ? value : [value] } }];
  const labels = { ...shared, ...labelsOf(value) };
  const [part, grid] = [mainPartOf(value), gridBlocks(value, labels)];
  if (grid) return grid;
  if (part) return blocksOf(value[part], isItem ? { ...labels, ...Object.fromEntries(scalarsOf(value, 0)) } : labels);
  if ('firstDay' in value && isNumbers(value.values)) {
    const timeGpsS = seriesTimesGpsS(value as unknown as QuarterHourSeries);
    return [{ shared: labels, columns: { timeGpsS, value: value.values } }];
  }
  // A list's item is one row, unless it has times of its own.
  const columns =
    isItem && !isList(value.timeGpsS) && !Object.values(value).some(ArrayBuffer.isView) ? {} : columnsOf(value);
  const hasColumns = Object.keys(columns).length > 0;
  const own = hasColumns && !isItem ? [] : scalarsOf(value, hasColumns ? 0 : 1);
  return [{ shared: { ...Object.fromEntries(own), ...labels }, columns }];
}

const lengthOf = ({ columns }: Block): number => Object.values(columns)[0]?.length ?? 1;

/** Any result as one long table, or one named part of it. Times also come as text, and the evidence goes last. */
export function resultTable(result: unknown, part?: string): { columns: string[]; values: unknown[][] } {
  const record = isRecord(result) ? result : {};
  if (part !== undefined && !Object.hasOwn(record, part))
    throw new UsageError(
      `This result has no part ${JSON.stringify(part)}. Use one of: ${Object.keys(record).join(', ')}.`,
    );
  const blocks = part === undefined ? blocksOf(result, {}) : blocksOf(record[part], labelsOf(record));
  const found = new Set(blocks.flatMap(({ shared, columns }) => [...Object.keys(shared), ...Object.keys(columns)]));
  const addsTime = found.has('timeGpsS') && !found.has('time');
  const names = found.delete('evidence') ? [...found, 'evidence'] : [...found];
  const rows = blocks.reduce((sum, block) => sum + lengthOf(block), 0);
  if (rows * names.length > MAX_VALUES)
    throw new UsageError(
      `${rows} rows are too many for a DataFrame. Load fewer months or stations, or use the columns.`,
    );
  const values = blocks.flatMap((block) =>
    Array.from({ length: lengthOf(block) }, (_, row) => {
      const at = (name: string): unknown => block.columns[name]?.[row] ?? block.shared[name] ?? Number.NaN;
      const timeGpsS = at('timeGpsS') as number;
      return [...(addsTime ? [Number.isFinite(timeGpsS) ? formatGpsTime(timeGpsS) : ''] : []), ...names.map(at)];
    }),
  );
  return { columns: [...(addsTime ? ['time'] : []), ...names], values };
}
