import { newRows } from '../../core/columns.js';
import { SATELLITE_KEYS } from '../satellite-id.js';

/**
 * Satellite records as the decoders leave them, a row for each. The rows lie in pieces, each of one satellite. A piece
 * has the first slot of all its rows, then the second slot of all, and so on. The fast reader of plain RINEX makes long
 * pieces, and the other decoders a piece of every row.
 */
export interface RecordRows {
  /** At the first row of each piece: its satellite, and its number of rows. */
  readonly keys: Int32Array;
  readonly pieceRows: Int32Array;
  /** For every row, the number of its epoch. */
  readonly epochs: Int32Array;
  /** RINEX writes a missing observation as blank or as zero. A piece of several rows has NaN for both already. */
  readonly values: Float64Array;
  readonly lossOfLock: Uint8Array;
}

/** One satellite's share of some rows. */
export interface Share {
  readonly key: number;
  /** The first row of each of its pieces. */
  readonly starts: Int32Array;
  /** The number of rows in them. */
  readonly length: number;
}

/** From this many rows on, one call copies a piece faster than a loop does. */
const LONG_PIECE = 32;

function larger<Column extends Float64Array | Int32Array | Uint8Array>(column: Column, length: number): Column {
  if (column.length >= length) return column;
  const room = new (column.constructor as new (length: number) => Column)(length);
  room.set(column);
  return room;
}

/** The same rows, or none, with room for `capacity` in all, of `stride` slots each. */
export function withRoom(rows: RecordRows | undefined, capacity: number, stride: number): RecordRows {
  return {
    keys: larger(rows?.keys ?? new Int32Array(0), capacity),
    pieceRows: larger(rows?.pieceRows ?? new Int32Array(0), capacity),
    epochs: larger(rows?.epochs ?? new Int32Array(0), capacity),
    values: larger(rows?.values ?? new Float64Array(0), capacity * stride),
    lossOfLock: larger(rows?.lossOfLock ?? new Uint8Array(0), capacity * stride),
  };
}

/** Sorts the first `count` rows by satellite. A repeat within an epoch is left out. */
export function sharesOf({ keys, pieceRows, epochs }: RecordRows, count: number): Share[] {
  const ends = newRows(SATELLITE_KEYS);
  const present: number[] = [];
  for (let row = 0; row < count; row += pieceRows[row]) if (ends[keys[row]]++ === 0) present.push(keys[row]);
  present.sort((a, b) => a - b);
  let pieces = 0;
  const firsts = present.map((key) => {
    const first = pieces;
    pieces += ends[key];
    ends[key] = first;
    return first;
  });

  const order = newRows(pieces);
  const lengths = newRows(SATELLITE_KEYS);
  const nextEpochs = newRows(SATELLITE_KEYS);
  for (let row = 0; row < count; row += pieceRows[row]) {
    const key = keys[row];
    if (epochs[row] < nextEpochs[key]) continue;
    nextEpochs[key] = epochs[row] + 1;
    order[ends[key]++] = row;
    lengths[key] += pieceRows[row];
  }
  return present.map((key, i) => ({ key, starts: order.subarray(firsts[i], ends[key]), length: lengths[key] }));
}

// Each column below has memory of its own, and none of a slab's: a program may hand its `buffer` on. Where every piece
// is a single row, a loop with no other inside it takes over, which V8 compiles better.

export function timesOf(
  { pieceRows, epochs }: RecordRows,
  { starts, length }: Share,
  epochsGpsS: Float64Array,
): Float64Array {
  const timeGpsS = new Float64Array(length);
  if (starts.length === length) {
    for (let i = 0; i < length; i++) timeGpsS[i] = epochsGpsS[epochs[starts[i]]];
    return timeGpsS;
  }
  for (let i = 0, at = 0; i < starts.length; at += pieceRows[starts[i++]]) {
    const start = starts[i];
    const rows = pieceRows[start];
    const first = epochs[start];
    const isUnbroken = rows >= LONG_PIECE && epochs[start + rows - 1] === first + rows - 1;
    if (isUnbroken) timeGpsS.set(epochsGpsS.subarray(first, first + rows), at);
    else for (let row = 0; row < rows; row++) timeGpsS[at + row] = epochsGpsS[epochs[start + row]];
  }
  return timeGpsS;
}

export function valuesOf(
  { pieceRows, values: all }: RecordRows,
  { starts, length }: Share,
  stride: number,
  slot: number,
): Float64Array {
  const values = new Float64Array(length);
  if (starts.length === length) {
    for (let i = 0; i < length; i++) values[i] = all[(Math.imul(starts[i], stride) + slot) | 0] || Number.NaN;
    return values;
  }
  for (let i = 0, at = 0; i < starts.length; at += pieceRows[starts[i++]]) {
    const rows = pieceRows[starts[i]];
    const first = starts[i] * stride + slot * rows;
    if (rows < LONG_PIECE) for (let row = 0; row < rows; row++) values[at + row] = all[first + row] || Number.NaN;
    else values.set(all.subarray(first, first + rows), at);
  }
  return values;
}

export function flagsOf(
  { pieceRows, lossOfLock: all }: RecordRows,
  { starts, length }: Share,
  stride: number,
  slot: number,
): Uint8Array {
  const flags = new Uint8Array(length);
  if (starts.length === length) {
    for (let i = 0; i < length; i++) flags[i] = all[(Math.imul(starts[i], stride) + slot) | 0];
    return flags;
  }
  for (let i = 0, at = 0; i < starts.length; at += pieceRows[starts[i++]]) {
    const rows = pieceRows[starts[i]];
    const first = starts[i] * stride + slot * rows;
    if (rows < LONG_PIECE) for (let row = 0; row < rows; row++) flags[at + row] = all[first + row];
    else flags.set(all.subarray(first, first + rows), at);
  }
  return flags;
}
