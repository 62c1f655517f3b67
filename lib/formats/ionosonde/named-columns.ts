import { counted, DataError, located, shortName } from '../../core/errors.js';
import { calendarToGpsS } from '../../core/time.js';
import type { TimedValues } from '../series.js';

// Long records of ionosondes come as bare rows of year, month, day, hour, minute, second and some characteristics.
// Only the file's name says which, as in Slough_foE_foF1_foF2.txt.

const CHARACTERISTIC = /(?<![a-z\d])(?:foEs|foE|foF1|foF2|fbEs|fxI|fmin|hmF2)(?![a-z\d])/gi;
const FIRST_YEAR = 1980;
const TIME_FIELDS = 6;
const DATED_ROW = /^\s*[12]\d{3}(\s+\d\d?){5}(\s+(NaN|[-\d.]+))+\s*$/i;

/** The characteristics in a file's name, if its first row has a time and just so many values. */
export function namedColumnsOf(file: string, text: string): string[] | undefined {
  const names = shortName(file).match(CHARACTERISTIC) ?? [];
  const [row] = text.slice(0, 500).split('\n');
  // The name of an archive may stand before that of its member.
  const own = [...new Set(names)];
  return DATED_ROW.test(row) && row.trim().split(/\s+/).length === TIME_FIELDS + own.length ? own : undefined;
}

function columnOf(file: string, names: readonly string[], wanted: string | undefined): number {
  const sought = wanted ?? (names.length === 1 ? names[0] : 'foF2');
  const at = names.findIndex((name) => name.toLowerCase() === sought.toLowerCase());
  if (at >= 0) return at;
  throw new DataError({ file }, `has no column "${sought}".`, `Set column to one of: ${names.join(', ')}.`);
}

/** One characteristic of such a file, by default foF2. Where two ionosondes sounded at once, their mean. */
export function parseNamedColumns(file: string, text: string, column?: string): TimedValues {
  const names = namedColumnsOf(file, text) ?? [];
  const at = columnOf(file, names, column);
  const rows: [timeGpsS: number, value: number][] = [];
  let [empty, early] = [0, 0];
  for (const [i, line] of text.split('\n').entries()) {
    if (Number.parseInt(line, 10) < FIRST_YEAR) {
      early++;
      continue;
    }
    const cells = line.trim().split(/\s+/);
    if (cells[0] === '') continue;
    const value = Number(cells[TIME_FIELDS + at]);
    const timeGpsS = calendarToGpsS(+cells[0], +cells[1], +cells[2], +cells[3], +cells[4], +cells[5]);
    const isValue = Number.isFinite(value) || /^nan$/i.test(cells[TIME_FIELDS + at]);
    if (cells.length !== TIME_FIELDS + names.length || Number.isNaN(timeGpsS) || !isValue)
      throw new DataError(
        { file, line: i + 1 },
        `is not a time followed by ${names.join(', ')}.`,
        'Correct that line.',
      );
    // Archives mark a missing sounding by zero or less, too.
    if (value > 0) rows.push([timeGpsS, value]);
    else empty++;
  }
  if (rows.length === 0) throw new DataError({ file }, `has no values of ${names[at]}.`, 'Take another column.');
  rows.sort((a, b) => a[0] - b[0]);
  const [times, values]: number[][] = [[], []];
  for (let first = 0, end = 0; first < rows.length; first = end) {
    let sum = 0;
    while (end < rows.length && rows[end][0] === rows[first][0]) sum += rows[end++][1];
    times.push(rows[first][0]);
    values.push(sum / (end - first));
  }
  const notes = [
    `has no header, so its columns are taken from its name: ${names.join(', ')}.`,
    ...(early > 0 ? [`${counted(early, 'row')} from before ${FIRST_YEAR}, when GPS time begins, left out.`] : []),
    ...(empty > 0 ? [`${counted(empty, 'row')} with no value left out.`] : []),
    ...(rows.length > times.length
      ? [`${counted(rows.length - times.length, 'row')} averaged with another of the same time.`]
      : []),
  ];
  return {
    ...{ name: names[at], evidence: 'observed', timeGpsS: Float64Array.from(times), values: Float64Array.from(values) },
    warnings: notes.map((note) => located({ file }, note)),
  };
}
