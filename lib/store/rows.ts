import { groupBy, rowsWhere } from '../core/columns.js';
import { DAY_S } from '../core/time.js';
import { crc32 } from '../platform/bytes.js';
import { concatenateWindows, emptyMeasures, type WindowColumns } from '../tec/window-columns.js';
import { MEASURES } from './format.js';

export function takeRows(columns: WindowColumns, rows: ArrayLike<number>): WindowColumns {
  const [timeGpsS, satellite] = [new Float64Array(rows.length), new Array<string>(rows.length)];
  for (let i = 0; i < rows.length; i++) {
    timeGpsS[i] = columns.timeGpsS[rows[i]];
    satellite[i] = columns.satellite[rows[i]];
  }
  const out = emptyMeasures(MEASURES, rows.length);
  for (const measure of MEASURES) {
    const [from, to] = [columns[measure], out[measure]];
    for (let i = 0; i < rows.length; i++) to[i] = from[rows[i]];
  }
  return { timeGpsS, satellite, ...out };
}

/** Several sets of windows as one, in order of time. */
export function interleave(sets: readonly WindowColumns[]): WindowColumns {
  if (sets.length === 1) return sets[0];
  const all = concatenateWindows(sets, MEASURES);
  const { timeGpsS } = all;
  return takeRows(
    all,
    rowsWhere(timeGpsS.length, () => true).sort((a, b) => timeGpsS[a] - timeGpsS[b] || a - b),
  );
}

/** The windows of each day that has any. */
export function splitByDay(columns: WindowColumns): Map<number, WindowColumns> {
  const days = groupBy(columns.timeGpsS.keys(), (row) => Math.floor(columns.timeGpsS[row] / DAY_S));
  return new Map([...days].map(([day, rows]) => [day, takeRows(columns, rows)]));
}

/** The same for equal values, before they are stored and after. */
export function checksumOf(columns: WindowColumns): number {
  let checksum = crc32(columns.satellite.join());
  checksum = crc32(
    columns.timeGpsS.map((timeGpsS) => Math.round(1000 * timeGpsS)),
    checksum,
  );
  for (const measure of MEASURES) {
    // NaN has many bit patterns, and a file need not keep the one that it was given.
    const values = columns[measure].slice();
    for (let i = 0; i < values.length; i++) if (Number.isNaN(values[i])) values[i] = Number.POSITIVE_INFINITY;
    checksum = crc32(values, checksum);
  }
  return checksum;
}
