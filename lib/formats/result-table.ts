import { formatGpsTime } from '../core/time.js';
import { csvNumber, csvText } from './csv.js';

/** A column of a result. Times are seconds of GPS time; the rest says how CSV writes it. */
export type Column = { readonly name: string } & (
  | { readonly kind: 'text' | 'count' }
  | { readonly kind: 'time'; readonly withMilliseconds?: boolean }
  | { readonly kind: 'number'; readonly decimals: number }
  | { readonly kind: 'number'; readonly digits: number }
);

export type Row = readonly (string | number)[];

/** A result that can be written as CSV or as Parquet. Its rows are made as they are written. */
export interface ResultTable {
  readonly columns: readonly Column[];
  readonly rows: Iterable<Row>;
}

export const timeColumn = (withMilliseconds = false): Column => ({ name: 'time', kind: 'time', withMilliseconds });
export const textColumn = (name: string): Column => ({ name, kind: 'text' });
export const countColumn = (name: string): Column => ({ name, kind: 'count' });

export function numberColumns(decimals: number, ...names: string[]): Column[] {
  return names.map((name) => ({ name, kind: 'number', decimals }));
}

export function headerOf(columns: readonly Column[]): string {
  return columns.map(({ name }) => name).join(',');
}

function writerOf(column: Column): (value: never) => string {
  if (column.kind === 'time') return (timeGpsS: number): string => formatGpsTime(timeGpsS, column.withMilliseconds);
  if ('decimals' in column) return (value: number): string => csvNumber(value, column.decimals);
  if ('digits' in column)
    return (value: number): string => (Number.isFinite(value) ? String(Number(value.toPrecision(column.digits))) : '');
  return column.kind === 'text' ? csvText : String;
}

export function* csvLines({ columns, rows }: ResultTable): Generator<string> {
  yield `${headerOf(columns)}\n`;
  const writers = columns.map(writerOf);
  // Times and names mostly repeat from one row to the next.
  const [values, cells]: [unknown[], string[]] = [[], []];
  for (const row of rows) {
    for (let i = 0; i < writers.length; i++) {
      if (row[i] !== values[i]) cells[i] = writers[i](row[i] as never);
      values[i] = row[i];
    }
    yield `${cells.join(',')}\n`;
  }
}
