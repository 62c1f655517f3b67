import { NO_OBSERVATION, readObservations } from './observation';
import { byteAt, isBlank, lineEnd, lineLength, lineStart } from './text';

// Reads the records that epochs.ts has found, satellite by satellite, into the pieces of formats/rinex/record-rows.ts.

export const SATELLITE_KEYS: i32 = 2600;
export const MAX_RECORDS: i32 = 4096;
export const MAX_VALUES: i32 = 8 * MAX_RECORDS;
export const LAYOUT_SIZE: i32 = 128;
const VALUE_WIDTH: i32 = 14;

/**
 * For each letter of a constellation: the lines of a record (0 to stop at it), how many fields are wanted, and for each
 * of those its line, from 0, and its column.
 */
export const LAYOUTS: usize = memory.data(26 * 4 * LAYOUT_SIZE, 4);
/** By satellite, as in the plain decoder. */
export const LAST_LINE_FIELDS: usize = memory.data(4 * SATELLITE_KEYS, 4);

// The records, in the order of the file: the satellite, the first line and the epoch of each.
export const RECORD_KEYS: usize = memory.data(4 * MAX_RECORDS, 4);
export const RECORD_LINES: usize = memory.data(4 * MAX_RECORDS, 4);
export const RECORD_EPOCHS: usize = memory.data(4 * MAX_RECORDS, 4);

// The pieces.
export const ROW_KEYS: usize = memory.data(4 * MAX_RECORDS, 4);
export const PIECE_ROWS: usize = memory.data(4 * MAX_RECORDS, 4);
export const ROW_EPOCHS: usize = memory.data(4 * MAX_RECORDS, 4);
export const VALUES: usize = memory.data(8 * (MAX_VALUES + 1), 8);
export const LOSS_OF_LOCK: usize = memory.data(MAX_VALUES, 1);
export let rowsRead: i32 = 0;

/** By satellite, its first record, and by record, the next of its satellite. Each is an offset plus 4, and 0 is none. */
const FIRST_RECORDS: usize = memory.data(4 * SATELLITE_KEYS, 4);
const NEXT_RECORDS: usize = memory.data(4 * MAX_RECORDS, 4);
// For the piece in hand: the first line of each row, and the address of its field in one slot.
const LINES: usize = memory.data(4 * MAX_RECORDS, 4);
const FIELDS: usize = memory.data(4 * (MAX_RECORDS + 1), 4);
/** The satellites that were met, and the last line of each. */
const MET_KEYS: usize = memory.data(4 * SATELLITE_KEYS, 4);
const LAST_LINES: usize = memory.data(4 * SATELLITE_KEYS, 4);
let metCount: i32 = 0;

export function layoutOf(key: i32): usize {
  return LAYOUTS + 4 * LAYOUT_SIZE * (u32(key) / 100);
}

/** Lists the lines and the epochs of a satellite's records, and gives their number. That uses up its chain. */
function listRecords(key: i32): i32 {
  const epochs = ROW_EPOCHS + 4 * rowsRead;
  let at = 0;
  for (let next = load<i32>(4 * key, FIRST_RECORDS); next > 0; next = load<i32>(next, NEXT_RECORDS - 4), at += 4) {
    store<i32>(at, load<i32>(next, RECORD_LINES - 4), LINES);
    store<i32>(epochs + at, load<i32>(next, RECORD_EPOCHS - 4));
  }
  store<i32>(4 * key, 0, FIRST_RECORDS);
  return at >> 2;
}

/** Reads one field of each listed record, from place `first` on. Gives how many come before the first unusual one. */
function readSlot(count: i32, ownLine: i32, column: i32, first: i32): i32 {
  let row = 0;
  for (; row < count; row++) {
    const line = load<i32>(4 * row, LINES) + ownLine;
    const at = lineStart(line) + column;
    const width = i32(lineEnd(line) - at);
    store<usize>(4 * row, at, FIELDS);
    store<u8>(first + row, byteAt(at + VALUE_WIDTH) & i32(width > VALUE_WIDTH), LOSS_OF_LOCK);
    if (width >= VALUE_WIDTH) continue;
    if (!inline.always(isBlank(at, lineEnd(line)))) break;
    store<usize>(4 * row, NO_OBSERVATION, FIELDS);
  }
  store<usize>(4 * row, NO_OBSERVATION, FIELDS);
  return readObservations(FIELDS, row, VALUES + 8 * first);
}

/** Makes a piece of each satellite's records. Gives the first epoch with an unusual field, or else the largest number. */
export function readPieces(records: i32, stride: i32): i32 {
  for (let at = 4 * records; at > 0; at -= 4) {
    const key = load<i32>(at, RECORD_KEYS - 4);
    store<i32>(at, load<i32>(4 * key, FIRST_RECORDS), NEXT_RECORDS - 4);
    store<i32>(4 * key, at, FIRST_RECORDS);
  }
  let unusualEpoch = i32.MAX_VALUE;
  rowsRead = metCount = 0;
  for (let record = 0, listed = 0; listed < records; record++) {
    const key = load<i32>(4 * record, RECORD_KEYS);
    const count = listRecords(key);
    if (count === 0) continue;
    listed += count;
    const layout = layoutOf(key);
    store<i32>(4 * metCount, key, MET_KEYS);
    store<i32>(4 * metCount++, load<i32>(4 * (count - 1), LINES) + load<i32>(layout) - 1, LAST_LINES);
    const slots = load<i32>(layout, 4);
    if (slots === 0) continue;

    for (let slot = 0; slot < slots; slot++) {
      const field = layout + 8 + 8 * slot;
      const usual = readSlot(count, load<i32>(field), load<i32>(field, 4), rowsRead * stride + slot * count);
      if (usual < count) unusualEpoch = min(unusualEpoch, load<i32>(4 * (rowsRead + usual), ROW_EPOCHS));
    }
    store<i32>(4 * rowsRead, key, ROW_KEYS);
    store<i32>(4 * rowsRead, count, PIECE_ROWS);
    rowsRead += count;
  }
  return unusualEpoch;
}

/** For the pieces that were last read. `firstColumn` is where the fields of a line begin. */
export function noteLastLines(firstColumn: i32): void {
  for (let at = 0; at < 4 * metCount; at += 4) {
    const width = lineLength(load<i32>(at, LAST_LINES)) - firstColumn;
    store<i32>(4 * load<i32>(at, MET_KEYS), ((width + 2) >> 4) + 1, LAST_LINE_FIELDS);
  }
}
