import { observationAt } from './observation';
import {
  byteAt,
  digitsAt,
  integerAt,
  isBlank,
  isDigit,
  lineCount,
  lineLength,
  lineStart,
  POINT,
  SPACE,
  ZERO,
} from './text';

// Reads epochs of plain RINEX observations that are written exactly as the format asks. It mends and reports nothing:
// at anything else it stops, and formats/rinex/plain-decoder.ts takes over for that epoch.

const MAX_EPOCHS: i32 = 1024;
const MAX_SATELLITES: i32 = 256;
const MAX_ROWS: i32 = 4096;
const MAX_VALUES: i32 = 8 * MAX_ROWS;
export const LAYOUT_SIZE: i32 = 128;

/**
 * For each letter of a constellation: the lines of a record (0 to stop at it), how many fields are wanted, and for each
 * of those its line, from 0, and its column.
 */
export const LAYOUTS: usize = memory.data(26 * 4 * LAYOUT_SIZE, 4);
/** By satellite, as in the plain decoder. */
export const LAST_LINE_FIELDS: usize = memory.data(4 * 2600, 4);
/** For each epoch that was read: its minute of the day, and its second. */
export const EPOCH_TIMES: usize = memory.data(16 * MAX_EPOCHS, 8);
// The rows that were read, as in the table of records.
export const ROW_KEYS: usize = memory.data(4 * MAX_ROWS, 4);
export const ROW_EPOCHS: usize = memory.data(4 * MAX_ROWS, 4);
export const VALUES: usize = memory.data(8 * MAX_VALUES, 8);
export const LOSS_OF_LOCK: usize = memory.data(MAX_VALUES, 1);
/** The satellites that an epoch of RINEX 2 lists. */
const LISTED_KEYS: usize = memory.data(4 * MAX_SATELLITES, 4);

const LETTER_A: i32 = 0x41;
const LIST_COLUMN: i32 = 32;
const SATELLITES_PER_LINE: i32 = 12;
/** In place of a line's number: something is unusual. */
const STOP: i32 = -1;

/** The rows of the whole epochs that were read, and the line after those. */
export let rowsRead: i32 = 0;
export let nextLine: i32 = 0;

let isRinex2: bool = false;
let blankLetter: i32 = 0;
let stride: i32 = 0;
let rows: i32 = 0;

export function describeFile(rinex2: bool, letterOfBlank: i32, slotsPerRow: i32): void {
  isRinex2 = rinex2;
  blankLetter = letterOfBlank;
  stride = slotsPerRow;
}

/** As `satelliteKey` has it. */
function keyAt(at: usize, letterOfBlank: i32): i32 {
  const system = (byteAt(at) === SPACE ? letterOfBlank : byteAt(at)) - LETTER_A;
  const tens = byteAt(at + 1) === SPACE ? 0 : byteAt(at + 1) - ZERO;
  const units = byteAt(at + 2) - ZERO;
  return u32(system) > 25 || u32(tens) > 9 || u32(units) > 9 ? -1 : 100 * system + 10 * tens + units;
}

/** If a line opens an epoch on the date of another: notes its time, and gives its count of satellites. Else -1. */
function readEpochLine(line: i32, dateLine: i32, epoch: i32): i32 {
  const shift = isRinex2 ? 0 : 3;
  if (line >= lineCount || lineLength(line) < shift + LIST_COLUMN) return -1;
  if (memory.compare(lineStart(line), lineStart(dateLine), shift + 9) !== 0) return -1;
  const at = lineStart(line) + shift;
  const hour = integerAt(at + 9, 3);
  const minute = integerAt(at + 12, 3);
  const second = integerAt(at + 15, 3);
  const decimals = digitsAt(at + 19, 7);
  if (u32(hour) > 23 || u32(minute) > 59 || u32(second) > 60 || byteAt(at + 18) !== POINT || decimals < 0) return -1;
  if (!isBlank(at + 26, at + 28) || u32(byteAt(at + 28) - ZERO) > 1) return -1;
  store<f64>(EPOCH_TIMES + 16 * epoch, 60 * hour + minute);
  store<f64>(EPOCH_TIMES + 16 * epoch, f64(10_000_000 * second + decimals) / 1e7, 8);
  return integerAt(at + 29, 3);
}

/** Reads the list of satellites that starts in an epoch line of RINEX 2, and gives the line after it. */
function readList(epochLine: i32, count: i32): i32 {
  let line = epochLine;
  for (let listed = 0; listed < count; line++) {
    if (line >= lineCount) return STOP;
    const start = lineStart(line);
    const end = start + lineLength(line);
    const isFirst = line === epochLine;
    const onLine = min(count - listed, SATELLITES_PER_LINE);
    let at = start + LIST_COLUMN;
    if (at + 3 * onLine > end || !(isFirst || isBlank(start, at))) return STOP;
    for (let i = 0; i < onLine; i++, at += 3) {
      const key = keyAt(at, isFirst ? blankLetter : SPACE);
      if (key < 0) return STOP;
      store<i32>(LISTED_KEYS + 4 * listed++, key);
    }
    // The first line may end in the clock's offset, but no line in one more satellite.
    if (isFirst ? onLine < SATELLITES_PER_LINE && at + 2 < end && isDigit(byteAt(at + 2)) : !isBlank(at, end))
      return STOP;
  }
  const mayGoOn =
    count % SATELLITES_PER_LINE === 0 && line < lineCount && isBlank(lineStart(line), lineStart(line) + 28);
  return mayGoOn ? STOP : line;
}

/** Reads one satellite's record, and gives the line after it. */
function readRecord(line: i32, key: i32, epoch: i32): i32 {
  const layout = LAYOUTS + 4 * LAYOUT_SIZE * (u32(key) / 100);
  const lastLine = line + load<i32>(layout) - 1;
  const slots = load<i32>(layout, 4);
  if (lastLine < line || lastLine >= lineCount) return STOP;

  let place = rows * stride;
  for (let field = layout + 8, end = field + 8 * slots; field < end; field += 8, place++) {
    const ownLine = line + load<i32>(field);
    const column = load<i32>(field, 4);
    const at = lineStart(ownLine) + column;
    const width = inline.always(lineLength(ownLine)) - column;
    const value = inline.always(observationAt(at, width));
    if (value === f64.POSITIVE_INFINITY) return STOP;
    store<f64>(VALUES + 8 * place, value);
    store<u8>(LOSS_OF_LOCK + place, width > 14 ? byteAt(at + 14) & 1 : 0);
  }
  const firstColumn = isRinex2 ? 0 : 3;
  store<i32>(LAST_LINE_FIELDS + 4 * key, ((lineLength(lastLine) - firstColumn + 2) >> 4) + 1);
  if (slots > 0) {
    store<i32>(ROW_KEYS + 4 * rows, key);
    store<i32>(ROW_EPOCHS + 4 * rows++, epoch);
  }
  return lastLine + 1;
}

function keyOfRecord(line: i32): i32 {
  return line < lineCount && lineLength(line) >= 3 ? keyAt(lineStart(line), SPACE) : -1;
}

/**
 * Reads epochs from a line on, whose date must be known to be valid, and gives their number. They are numbered from
 * `firstEpoch` in the rows. One counts only once the next epoch line has shown that it lost no line.
 */
export function readEpochs(firstLine: i32, firstEpoch: i32): i32 {
  let epochs = 0;
  let line = firstLine;
  rows = 0;
  for (let count = readEpochLine(line, firstLine, 0); count > 0 && epochs + 1 < MAX_EPOCHS; epochs++) {
    if (count > MAX_SATELLITES || rows + count > MAX_ROWS || (rows + count) * stride > MAX_VALUES) break;
    line = isRinex2 ? readList(line, count) : line + 1;
    for (let i = 0; i < count && line !== STOP; i++) {
      const key = isRinex2 ? load<i32>(LISTED_KEYS + 4 * i) : keyOfRecord(line);
      line = key < 0 ? STOP : readRecord(line, key, firstEpoch + epochs);
    }
    count = line === STOP ? -1 : readEpochLine(line, firstLine, epochs + 1);
    if (count < 0) break;
    rowsRead = rows;
    nextLine = line;
  }
  return epochs;
}
