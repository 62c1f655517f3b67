import { parseCsv } from '#platform/packages';
import { DataError } from '../../core/errors.js';

export interface Row {
  readonly line: number;
  readonly cells: readonly string[];
}

/** A table's header, and the rows under it that are not blank, comments or the header again. */
export interface Table {
  readonly header: Row;
  readonly rows: readonly Row[];
}

const DELIMITERS = ['\t', ';', '|', ','];
const SPACES = /\s+/;

function delimitedRows(file: string, lines: readonly string[], first: number, delimiter: string): Row[] {
  // Ten times as fast, for a decade of quarter-hours.
  if (!lines.some((line, i) => i >= first && line.includes('"')))
    return lines
      .slice(first)
      .map((line, i) => ({ line: first + i + 1, cells: line.split(delimiter).map((cell) => cell.trim()) }));
  try {
    const options = { delimiter, info: true, trim: true, relax_column_count: true, relax_quotes: true };
    const records = parseCsv(lines.slice(first).join('\n'), options) as unknown as {
      record: string[];
      info: { lines: number };
    }[];
    return records.map(({ record, info }) => ({ line: first + info.lines, cells: record }));
  } catch (error) {
    const line = first + ((error as { lines?: number }).lines ?? 1);
    throw new DataError(
      { file, line },
      'has a quotation mark that is not closed.',
      'Close it, or save the file again.',
    );
  }
}

function headerIn(
  lines: readonly string[],
  delimiters: readonly (string | RegExp)[],
  isHeader: (names: readonly string[]) => boolean,
): { first: number; delimiter: string | RegExp } | undefined {
  for (const [first, line] of lines.entries()) {
    const heading = line.replace(/^\s*#/, '').trim();
    const delimiter = delimiters.find((one) => {
      const names = heading.split(one);
      return names.length > 1 && isHeader(names.map((name) => name.replaceAll('"', '').trim()));
    });
    if (delimiter) return { first, delimiter };
  }
  return undefined;
}

/**
 * Reads a table as spreadsheets and services write it: with any common delimiter or aligned by spaces, under any
 * number of title lines. Its header is the first line that `isHeader` accepts, a delimited one before any other,
 * since a title has spaces too. Undefined if there is none.
 */
export function findTable(
  file: string,
  text: string,
  isHeader: (names: readonly string[]) => boolean,
): Table | undefined {
  const lines = text
    .normalize('NFKC')
    .replace(/[\u200b\ufeff]/g, '')
    .split(/\r*\n/);
  const found = headerIn(lines, DELIMITERS, isHeader) ?? headerIn(lines, [SPACES], isHeader);
  if (!found) return undefined;
  const { first, delimiter } = found;
  const body = lines.map((one, i) => (i === first ? one.replace(/^\s*#/, '') : /^\s*(#|```)/.test(one) ? '' : one));
  const [header, ...rest] =
    typeof delimiter === 'string'
      ? delimitedRows(file, body, first, delimiter)
      : body.slice(first).map((one, i) => ({ line: first + i + 1, cells: one.trim().split(SPACES) }));
  const rows = rest.filter(({ cells }) => cells.some(Boolean) && !header.cells.every((name, i) => cells[i] === name));
  return { header, rows };
}

export const NO_HEADER = 'is rows of numbers with no header, so nothing in it tells what its columns hold.';

/** Whether a text opens with rows of numbers and nothing else. */
export function isBareNumbers(text: string): boolean {
  const rows = text.slice(0, 4096).trim().split(/\r*\n/).slice(0, 10);
  const isNumber = (cell: string): boolean => /^(nan|[+-]?[\d.]+(e[+-]?\d+)?)$/i.test(cell);
  return rows.map((row) => row.trim().split(/[\s,;]+/)).every((cells) => cells.length > 1 && cells.every(isNumber));
}
