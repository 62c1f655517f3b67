import { DataError } from '../../core/errors.js';
import { checkSetting } from '../../core/settings.js';
import type { Row, Table } from './rows.js';
import { DATE_ORDER, type DateOrder, dateOrderOf, needsDateOrder, parseWrittenTime } from './times.js';

/** For each kind of column, its names in lower case with no spaces or signs. */
export type Columns = Readonly<Record<string, RegExp>>;

export const TIME_COLUMNS: { readonly time: RegExp; readonly date: RegExp } = {
  time: /^(datetime|timestamp|time|epoch|utc?)(utc?|gps)?$/,
  date: /^date(utc?)?$/,
};

const NO_VALUE = /^([-–—_.?]*|n\/?a|n\.a\.|#n\/a|nan|null|none|-9{3,}([.,][09]*)?)$/i;

export function plainName(name: string): string {
  return name.toLowerCase().replace(/[^\p{L}\d]/gu, '');
}

export function columnsIn(names: readonly string[], form: RegExp): number[] {
  return names.flatMap((name, i) => (form.test(plainName(name)) ? [i] : []));
}

/** An empty cell, or one of the usual ways to say so. */
export function isNoValue(text: string): boolean {
  return NO_VALUE.test(text);
}

/** Thousands set off in a way that cannot be a decimal sign: by spaces, more than once, or before another sign. */
const GROUPED =
  /^[+-]?\d{1,3}(?:( )\d{3}(?: \d{3})*(?:[.,]\d+)?|([.,])\d{3}(?:(?:\2\d{3})+|(?:\2\d{3})*(?!\2)[.,]\d+))$/;

/** A number with a decimal point or comma; NaN if it is none. */
export function parseWrittenNumber(text: string): number {
  const signed = text.replace(/^'/, '').replace('−', '-');
  const [, space, mark = space] = GROUPED.exec(signed) ?? [];
  const plain = mark ? signed.replaceAll(mark, '') : signed;
  return /^[+-]?[\d.,]+(e[+-]?\d+)?$/i.test(plain) ? Number(plain.replace(',', '.')) : Number.NaN;
}

/** Drops a line of units or dashes under the header. */
export function withoutUnits({ header, rows }: Table): Table {
  const isUnits = ({ cells }: Row, i: number): boolean => i === 0 && !/\d/.test(cells.join(''));
  return { header, rows: rows.filter((row, i) => !isUnits(row, i)) };
}

/** Refuses a kind of column that comes twice, and a row that is longer than the header. */
export function checkShape(file: string, { header, rows }: Table, columns: Columns): void {
  const twice = Object.values(columns)
    .map((form) => columnsIn(header.cells, form))
    .find((all) => all.length > 1);
  if (twice)
    throw new DataError({ file, line: header.line }, `has two columns for "${header.cells[twice[0]]}".`, 'Remove one.');
  const width = header.cells.reduce((last, name, i) => (name ? i + 1 : last), 0);
  const long = rows.find(({ cells }) => cells.some((cell, i) => i >= width && cell));
  if (long)
    throw new DataError(
      { file, line: long.line },
      'has more values than the header has names.',
      'Write decimals with a point.',
    );
}

/** The time of each row, from its date and time columns. Among rows with a clock, a bare date is its midnight. */
export function timesOf(file: string, { header, rows }: Table, given?: DateOrder): number[] {
  const columns = [TIME_COLUMNS.date, TIME_COLUMNS.time].flatMap((form) => columnsIn(header.cells, form));
  const texts = rows.map(({ cells }) =>
    columns
      .map((column) => cells[column] ?? '')
      .join(' ')
      .trim(),
  );
  const order = given ? checkSetting(DATE_ORDER, 'dateOrder', given) : dateOrderOf(texts);
  const isMidnightBare = columns.length === 1 && texts.some((text) => text.includes(':'));
  return texts.map((text, i) => {
    const place = { file, line: rows[i].line };
    if (!order && needsDateOrder(text))
      throw new DataError(
        place,
        `"${text}" may have its day or its month first.`,
        "Write 2008-09-04, or set dateOrder to 'day first' or 'month first'.",
      );
    const written = parseWrittenTime(text, order);
    const timeGpsS =
      Number.isNaN(written) && isMidnightBare && !text.includes(':')
        ? parseWrittenTime(`${text} 00:00`, order)
        : written;
    if (Number.isNaN(timeGpsS))
      throw new DataError(place, `"${text}" is not a date with a time.`, 'Write 2008-09-04T22:15, in UT.');
    return timeGpsS;
  });
}
