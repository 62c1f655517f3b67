import { counted, DataError, located } from '../core/errors.js';
import type { Evidence } from '../core/observations.js';
import { formatGpsTime } from '../core/time.js';
import { namedColumnsOf, parseNamedColumns } from './ionosonde/named-columns.js';
import {
  checkShape,
  columnsIn,
  isNoValue,
  parseWrittenNumber,
  plainName,
  TIME_COLUMNS,
  timesOf,
  withoutUnits,
} from './tables/columns.js';
import { findTable, type Row, type Table } from './tables/rows.js';
import { type DateOrder, parseWrittenTime } from './tables/times.js';

export interface SeriesOptions {
  /** The column of values. By default `value`, or else the only one that can be. */
  readonly column?: string;
  /** For dates such as 04/09/2008, if none in the file tells. */
  readonly dateOrder?: DateOrder;
  /** The model's step, which must divide a day. By default the file's own, or 15 minutes for faster data. */
  readonly stepMin?: number;
}

/** The known values of a file, in order of time, each time once. */
export interface TimedValues {
  readonly name: string;
  readonly evidence: Evidence;
  readonly timeGpsS: Float64Array;
  readonly values: Float64Array;
  readonly warnings: readonly string[];
}

const COLUMNS = { ...TIME_COLUMNS, value: /^values?$/, evidence: /^evidence$/ };
/** A row number, and GIRO's confidence score and qualifiers. */
const NEVER_VALUES = /^(|index|cs|qd)$/;
/** Squares of larger numbers could overflow. */
const LARGEST = 1e100;

const isBareRow = (cells: readonly string[]): boolean =>
  cells.length === 2 && Number.isFinite(parseWrittenTime(cells[0], 'day first') + parseWrittenNumber(cells[1]));

function isHeader(names: readonly string[]): boolean {
  const hasTime = Object.values(TIME_COLUMNS).some((form) => columnsIn(names, form).length > 0);
  return names.length > 1 && (hasTime || isBareRow(names));
}

function tableIn(file: string, text: string): Table {
  // A title can hold the word "time" too, so the plain header is looked for first.
  const found =
    findTable(
      file,
      text,
      (names) => isHeader(names) && (isBareRow(names) || columnsIn(names, COLUMNS.value).length > 0),
    ) ?? findTable(file, text, (names) => isHeader(names) && names.slice(0, 2).some((name) => isHeader([name, ''])));
  if (!found) throw new DataError({ file }, 'has no header with a time.', 'Give a CSV that begins with time,value.');
  const { header, rows } = found;
  return isBareRow(header.cells)
    ? { header: { ...header, cells: ['time', 'value'] }, rows: [header, ...rows] }
    : withoutUnits(found);
}

function valueColumn(file: string, { line, cells }: Row, wanted?: string): number {
  const taken = [COLUMNS.date, COLUMNS.time, COLUMNS.evidence, NEVER_VALUES].flatMap((form) => columnsIn(cells, form));
  const free = [...cells.keys()].filter((i) => !taken.includes(i));
  const named = wanted
    ? free.filter((i) => plainName(cells[i]) === plainName(wanted))
    : columnsIn(cells, COLUMNS.value);
  const found = wanted || named.length > 0 ? named : free;
  if (found.length === 1) return found[0];
  throw new DataError(
    { file, line },
    `has no single column "${wanted ?? 'value'}".`,
    `Rename one, or set column to one of: ${free.map((i) => JSON.stringify(cells[i])).join(', ')}.`,
  );
}

function valuesIn(file: string, rows: readonly Row[], column: number): number[] {
  const texts = rows.map(({ cells }) => cells[column] ?? '');
  const withCommas = [...texts.keys()].filter((i) => texts[i].includes(','));
  // 1,234 is a decimal only where no value has a point and some value cannot be in thousands.
  const isDecimalComma =
    !texts.some((text) => /\d\.\d/.test(text)) &&
    withCommas.some((i) => !/^[+-]?[1-9]\d{0,2}(,\d{3})+$/.test(texts[i]));
  return texts.map((text, i) => {
    if (isNoValue(text)) return Number.NaN;
    const value = text.includes(',') && !isDecimalComma ? Number.NaN : parseWrittenNumber(text);
    if (Math.abs(value) < LARGEST) return value;
    throw new DataError(
      { file, line: rows[i].line },
      `"${text}" is not a plain number.`,
      'Write it as 1234.5, with no unit and nothing between thousands, or leave it empty.',
    );
  });
}

/** A table of times and values: a CSV, with or without its header, a GIRO export, or an ionosonde's bare columns. */
export function parseSeries(file: string, text: string, { column, dateOrder }: SeriesOptions = {}): TimedValues {
  if (namedColumnsOf(file, text)) return parseNamedColumns(file, text, column);
  const table = tableIn(file, text);
  const { header, rows } = table;
  checkShape(file, table, COLUMNS);
  const at = valueColumn(file, header, column);
  const [times, values] = [timesOf(file, table, dateOrder), valuesIn(file, rows, at)];
  const known = [...rows.keys()].filter((i) => !Number.isNaN(values[i]));
  if (known.length === 0) throw new DataError({ file }, 'has no values.', 'Check the export.');
  const unsorted = known.filter((i, k) => k > 0 && times[i] < times[known[k - 1]]);

  const sorted = known.slice().sort((a, b) => times[a] - times[b]);
  const kept = sorted.filter((i, k) => {
    const before = sorted[k - 1];
    if (times[i] !== times[before]) return true;
    if (values[i] === values[before]) return false;
    throw new DataError(
      { file, line: rows[i].line },
      `${formatGpsTime(times[i])} has another value on line ${rows[before].line}.`,
      'Keep one. If the times are civil ones that repeat in autumn, give them in UT.',
    );
  });
  const notes: [number, string][] = [
    [rows.length - known.length, 'with no value left out'],
    [unsorted.length, 'out of order sorted'],
    [known.length - kept.length, 'repeated and used once'],
  ];
  const [evidenceAt] = columnsIn(header.cells, COLUMNS.evidence);
  return {
    name: header.cells[at],
    evidence: rows.some(({ cells }) => cells[evidenceAt] === 'simulated') ? 'simulated' : 'observed',
    timeGpsS: Float64Array.from(kept, (i) => times[i]),
    values: Float64Array.from(kept, (i) => values[i]),
    warnings: notes.flatMap(([count, what]) =>
      count > 0 ? [located({ file }, `${counted(count, 'row')} ${what}.`)] : [],
    ),
  };
}
