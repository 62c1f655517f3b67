import { reserve } from './slabs.js';

/** A column of zeros. */
export function newColumn(length: number): Float64Array {
  const { buffer, offset } = reserve(8 * length);
  return new Float64Array(buffer, offset, length);
}

/** Room for row numbers. */
export function newRows(length: number): Int32Array {
  const { buffer, offset } = reserve(4 * length);
  return new Int32Array(buffer, offset, length);
}

/** A byte for each row, all zero. */
export function newFlags(length: number): Uint8Array {
  const { buffer, offset } = reserve(length);
  return new Uint8Array(buffer, offset, length);
}

/** Some columns, one after the other. One alone is not copied. */
export function concatenate(columns: readonly Float64Array[]): Float64Array {
  if (columns.length === 1) return columns[0];
  const joined = new Float64Array(columns.reduce((sum, column) => sum + column.length, 0));
  let offset = 0;
  for (const column of columns) {
    joined.set(column, offset);
    offset += column.length;
  }
  return joined;
}

/** The given rows of a column, in the given order. */
export function reordered(column: Float64Array, rows: Int32Array): Float64Array {
  const picked = newColumn(rows.length);
  for (let i = 0; i < rows.length; i++) picked[i] = column[rows[i]];
  return picked;
}

/** Some rising rows of a column. Rows that follow one another give a view, and not a copy. */
export function gather(column: Float64Array, rows: Int32Array): Float64Array {
  const { length } = rows;
  const isUnbroken = length > 0 && rows[length - 1] - rows[0] === length - 1;
  return isUnbroken ? column.subarray(rows[0], rows[0] + length) : reordered(column, rows);
}

/** How many values are not NaN. With a `stride`, of every so many, as for the x of packed positions. */
export function knownCount(column: Float64Array, stride = 1): number {
  let count = 0;
  for (let i = 0; i < column.length; i += stride) if (!Number.isNaN(column[i])) count++;
  return count;
}

/**
 * The first row from `start` on whose value is `size` or more away from zero; the length if there is none. A loop that
 * looks closer at a few rows is much faster if this takes it to them.
 */
export function nextRowReaching(column: Float64Array, start: number, size: number): number {
  let row = start;
  while (row < column.length && !(Math.abs(column[row]) >= size)) row++;
  return row;
}

/** The rows of a column whose value is `lowest` or more, which NaN never is. */
export function rowsAtLeast(column: Float64Array, lowest: number): Int32Array {
  const rows = newRows(column.length);
  let kept = 0;
  for (let row = 0; row < column.length; row++) if (column[row] >= lowest) rows[kept++] = row;
  return rows.subarray(0, kept);
}

/** The numbers of the rows, out of `count`, that pass a test. */
export function rowsWhere(count: number, passes: (row: number) => boolean): Int32Array {
  const rows = newRows(count);
  let kept = 0;
  for (let row = 0; row < count; row++) if (passes(row)) rows[kept++] = row;
  return rows.subarray(0, kept);
}

/** The first index of a rising series whose value is `value` or more; its length if there is none. */
export function lowerBound(rising: Float64Array, value: number): number {
  let low = 0;
  let high = rising.length;
  while (low < high) {
    const middle = (low + high) >> 1;
    if (rising[middle] < value) low = middle + 1;
    else high = middle;
  }
  return low;
}

/**
 * The first row after `start` whose time is `limitS` or later; the length if there is none. Epochs mostly come in even
 * steps, so it tries where those would lead before it searches.
 */
export function nextRowFrom(timesS: Float64Array, start: number, limitS: number): number {
  if (start + 1 >= timesS.length) return start + 1;
  const steps = Math.ceil((limitS - timesS[start]) / (timesS[start + 1] - timesS[start]));
  const guess = start + (Math.min(steps, timesS.length - start) | 0);
  const isRight = guess > start && timesS[guess - 1] < limitS && (guess === timesS.length || timesS[guess] >= limitS);
  return isRight ? guess : Math.max(start + 1, lowerBound(timesS, limitS));
}

/** Cuts rising times wherever a step exceeds `maxStepS`. Each run is a half-open range of indices. */
export function runsWithoutGaps(timesS: Float64Array, maxStepS: number): [start: number, end: number][] {
  const runs: [number, number][] = [];
  let start = 0;
  for (let i = 1; i <= timesS.length; i++) {
    if (i < timesS.length && timesS[i] - timesS[i - 1] <= maxStepS) continue;
    runs.push([start, i]);
    start = i;
  }
  return runs;
}

/** Items by key, in order of first appearance. */
export function groupBy<Item, Key>(items: Iterable<Item>, keyOf: (item: Item) => Key): Map<Key, Item[]> {
  const groups = new Map<Key, Item[]>();
  for (const item of items) {
    const key = keyOf(item);
    const group = groups.get(key);
    if (group) group.push(item);
    else groups.set(key, [item]);
  }
  return groups;
}
