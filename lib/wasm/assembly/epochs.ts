import {
  layoutOf,
  MAX_RECORDS,
  MAX_VALUES,
  noteLastLines,
  RECORD_EPOCHS,
  RECORD_KEYS,
  RECORD_LINES,
  readPieces,
  SATELLITE_KEYS,
} from './pieces';
import {
  byteAt,
  digitsAt,
  integerAt,
  isBlank,
  isDigit,
  keyAt,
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

/** For each epoch that was read: its minute of the day, and its second. */
export const EPOCH_TIMES: usize = memory.data(16 * MAX_EPOCHS, 8);
/** By satellite: the number of the last epoch that had it, among all that were ever begun. */
const LAST_SEEN: usize = memory.data(4 * SATELLITE_KEYS, 4);
/** The satellites that an epoch of RINEX 2 lists. */
const LISTED_KEYS: usize = memory.data(4 * MAX_SATELLITES, 4);

const LIST_COLUMN: i32 = 32;
const SATELLITES_PER_LINE: i32 = 12;
/** In place of a line's number: something is unusual. */
const STOP: i32 = -1;

/** The line after the whole epochs that were read. */
export let nextLine: i32 = 0;

let isRinex2: bool = false;
let blankLetter: i32 = 0;
let stride: i32 = 0;
/** Those of the whole epochs that were found. */
let records: i32 = 0;
/** Work past an unusual field is lost, so after one the runs start short and grow. */
let mostEpochs: i32 = 0;
let epochsBegun: i32 = 0;

export function describeFile(rinex2: bool, letterOfBlank: i32, slotsPerRow: i32): void {
  isRinex2 = rinex2;
  mostEpochs = MAX_EPOCHS - 1;
  blankLetter = letterOfBlank;
  stride = slotsPerRow;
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

function keyOfRecord(line: i32): i32 {
  return line < lineCount && lineLength(line) >= 3 ? keyAt(lineStart(line), SPACE) : -1;
}

/** Notes the records of one epoch after those before, and gives the line after them. */
function findRecords(firstLine: i32, count: i32, epoch: i32): i32 {
  const begun = ++epochsBegun;
  let line = firstLine;
  for (let i = 0, at = 4 * records; i < count; i++, at += 4) {
    const key = isRinex2 ? load<i32>(4 * i, LISTED_KEYS) : keyOfRecord(line);
    if (key < 0 || load<i32>(4 * key, LAST_SEEN) === begun) return STOP;
    store<i32>(4 * key, begun, LAST_SEEN);
    store<i32>(at, key, RECORD_KEYS);
    store<i32>(at, line, RECORD_LINES);
    store<i32>(at, epoch, RECORD_EPOCHS);
    const lines = load<i32>(layoutOf(key));
    if (lines === 0) return STOP;
    line += lines;
  }
  return line;
}

/** Finds up to `most` epochs and their records. One counts only once the next epoch line has shown that it lost no line. */
function findEpochs(firstLine: i32, firstEpoch: i32, most: i32): i32 {
  const mostRecords = min(MAX_RECORDS, MAX_VALUES / max(1, stride));
  let epochs = 0;
  let line = firstLine;
  records = 0;
  for (let count = readEpochLine(line, firstLine, 0); count > 0 && epochs < most; epochs++) {
    if (count > MAX_SATELLITES || records + count > mostRecords) break;
    line = isRinex2 ? readList(line, count) : line + 1;
    if (line !== STOP) line = findRecords(line, count, firstEpoch + epochs);
    const nextCount = line === STOP ? -1 : readEpochLine(line, firstLine, epochs + 1);
    if (nextCount < 0) break;
    records += count;
    nextLine = line;
    count = nextCount;
  }
  return epochs;
}

/**
 * Reads epochs from a line on, whose date must be known to be valid, and gives their number. They are numbered from
 * `firstEpoch` in the rows.
 */
export function readEpochs(firstLine: i32, firstEpoch: i32): i32 {
  let epochs = findEpochs(firstLine, firstEpoch, mostEpochs);
  const usual = readPieces(records, stride) - firstEpoch;
  mostEpochs = usual < epochs ? usual + 1 : min(2 * mostEpochs, MAX_EPOCHS - 1);
  if (usual < epochs) {
    epochs = findEpochs(firstLine, firstEpoch, usual);
    readPieces(records, stride);
  }
  noteLastLines(isRinex2 ? 0 : 3);
  return epochs;
}
