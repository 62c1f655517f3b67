import { rowsWhere } from '../core/columns.js';
import { DAY_S } from '../core/time.js';
import { crc32 } from '../platform/bytes.js';
import { concatenateWindows, emptyMeasures, type WindowColumns, type WindowMeasure } from '../tec/window-columns.js';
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

function rowsBetween(columns: WindowColumns, start: number, end: number): WindowColumns {
  const measures = Object.fromEntries(MEASURES.map((measure) => [measure, columns[measure].subarray(start, end)]));
  return {
    timeGpsS: columns.timeGpsS.subarray(start, end),
    satellite: columns.satellite.slice(start, end),
    ...(measures as Record<WindowMeasure, Float32Array>),
  };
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
  const { timeGpsS } = columns;
  const days = new Map<number, WindowColumns>();
  for (let start = 0, end = 0; start < timeGpsS.length; start = end) {
    const day = Math.floor(timeGpsS[start] / DAY_S);
    while (end < timeGpsS.length && Math.floor(timeGpsS[end] / DAY_S) === day) end++;
    end = Math.max(end, start + 1);
    const [earlier, own] = [days.get(day), rowsBetween(columns, start, end)];
    days.set(day, earlier ? concatenateWindows([earlier, own], MEASURES) : own);
  }
  return days;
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
