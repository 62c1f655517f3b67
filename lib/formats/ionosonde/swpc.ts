import { counted, DataError, located } from '../../core/errors.js';
import type { Row, Table } from '../tables/rows.js';

export const SWPC_HEADER: RegExp = /^#\s*YR\s+MO\s+DA\s+HHMM\s(.*\bfo(?:F2|Es)\b.*)$/m;
const MISSING = /^-1(\.0*)?$/;

/** A list of NOAA's Space Weather Prediction Center, as a table with one column of times. Undefined if it is none. */
export function swpcTable(file: string, text: string): (Table & { warnings: readonly string[] }) | undefined {
  const names = SWPC_HEADER.exec(text)?.[1].trim().split(/\s+/);
  if (!names) return undefined;
  const lines = text.split(/\r*\n/);
  const header = { line: lines.findIndex((line) => SWPC_HEADER.test(line)) + 1, cells: ['time', ...names] };
  const all = lines.flatMap((line, i): Row[] => {
    if (/^\s*([#:]|$)/.test(line)) return [];
    const [year, month, day, clock = '', ...values] = line.trim().split(/\s+/);
    // Values are told by their place alone, so one that is absent would shift the rest.
    if (values.length !== names.length)
      throw new DataError(
        { file, line: i + 1 },
        `has ${counted(values.length, 'value')} where the header names ${names.length}.`,
        'Download the file again, or remove that line.',
      );
    const time = `${year}-${month}-${day} ${clock.slice(0, 2)}:${clock.slice(2)}`;
    return [{ line: i + 1, cells: [time, ...values.map((value) => (MISSING.test(value) ? '' : value))] }];
  });
  // With no value at all there was no sounding, which is not the same as no sporadic E. D is a setting.
  const rows = all.filter(({ cells }) => names.some((name, i) => name !== 'D' && cells[i + 1]));
  const note = `left out ${counted(all.length - rows.length, 'row')} with no value at all.`;
  return { header, rows, warnings: rows.length < all.length ? [located({ file }, note)] : [] };
}
