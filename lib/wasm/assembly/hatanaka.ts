import { LOSS_OF_LOCK, layoutOf, MAX_VALUES, ROW_KEYS, SATELLITE_KEYS, VALUES } from './pieces';
import { byteAt, isDigit, keyAt, lineCount, lineEnd, lineStart, MINUS, placesOf, SPACE, ZERO } from './text';

// The twin of `readRecords` in formats/rinex/hatanaka-decoder.ts, for sound files. Here a layout is the number of a
// record's fields, how many of them are wanted, and which those are.

const AMPERSAND: i32 = 0x26;
const MAX_ORDER: i32 = 9;
const NO_SERIES: i32 = -1;
const MOST_DIGITS: i32 = 15;
/** In place of a number of rows: the plain decoder must read this file. */
const GIVE_UP: i32 = -1;

/** The satellites of the epoch in hand, three characters each. */
export const SATELLITE_LIST: usize = memory.data(3 * 999);

/** The offsets in a signal's state, which is as in `SatelliteState`. */
enum Series {
  order = 0,
  maxOrder = 1,
  lossOfLock = 2,
  differences = 8,
}
const SERIES_BYTES: i32 = Series.differences + 8 * (MAX_ORDER + 1);
const POOL_BYTES: i32 = 4096 * SERIES_BYTES;
const POOL: usize = memory.data(POOL_BYTES, 8);
/** By satellite: the address of its signals' states, or 0, and the last epoch that had it. */
const SATELLITES: usize = memory.data(8 * SATELLITE_KEYS, 4);
let poolUsed: i32 = 0;

export function forgetSeries(): void {
  memory.fill(SATELLITES, 0, 8 * SATELLITE_KEYS);
  poolUsed = 0;
}

/** A satellite that missed even one epoch starts again. Zero if there is no room for it. */
function stateOf(key: i32, slots: i32, epochNumber: i32): usize {
  const satellite = SATELLITES + 8 * key;
  let state = load<usize>(satellite);
  const goesOn = state !== 0 && load<i32>(satellite, 4) === epochNumber - 1;
  store<i32>(satellite, epochNumber, 4);
  if (goesOn) return state;
  if (state === 0) {
    if (poolUsed + slots * SERIES_BYTES > POOL_BYTES) return 0;
    state = POOL + poolUsed;
    poolUsed += slots * SERIES_BYTES;
    store<usize>(satellite, state);
  }
  for (let series = state; series < state + slots * SERIES_BYTES; series += SERIES_BYTES) {
    store<i8>(series, NO_SERIES, Series.order);
    store<u8>(series, 0, Series.lossOfLock);
  }
  return state;
}

/** The next blank, or the end of the line. */
function fieldEnd(from: usize, end: usize): usize {
  let at = from + ctz(placesOf(v128.load(from), i8(SPACE)) | 0x10000);
  if (at === from + 16) while (at < end && byteAt(at) !== SPACE) at++;
  return min(at, end);
}

/** The number that some digits make, or -1 if they are not all digits. */
function sizeOf(from: usize, count: i32): i64 {
  if (count > 8) {
    let size: i64 = 0;
    for (let at = from; at < from + count; at++) {
      if (!isDigit(byteAt(at))) return -1;
      size = 10 * size + (byteAt(at) - ZERO);
    }
    return size;
  }
  // Eight at once, with zeros before them. Each product joins neighbours: to numbers of two digits, four, and eight.
  const ones = u64.MAX_VALUE / 255;
  const digits = (load<u64>(from) ^ (ZERO * ones)) << (64 - 8 * count);
  if ((digits | (digits + 6 * ones)) & (0xf0 * ones)) return -1;
  const twos = ((digits * (1 + (10 << 8))) >> 8) & (u64.MAX_VALUE / 257);
  const fours = ((twos * (1 + (100 << 16))) >> 16) & (u64.MAX_VALUE / 65537);
  return (fours * (1 + (u64(10_000) << 32))) >> 32;
}

/** Adds a field to its series. False if it is no Hatanaka number, or has no value to start from. */
function readValue(series: usize, from: usize, to: usize): bool {
  let at = from;
  let order = i32(load<i8>(series, Series.order));
  if (byteAt(at + 1) === AMPERSAND && isDigit(byteAt(at))) {
    store<i8>(series, byteAt(at) - ZERO, Series.maxOrder);
    order = 0;
    at += 2;
  } else if (order === NO_SERIES) return false;
  else order += i32(order < load<i8>(series, Series.maxOrder));
  store<i8>(series, order, Series.order);

  const minuses = i32(byteAt(at) === MINUS);
  const count = i32(to - at) - minuses;
  const size = count > 0 && count <= MOST_DIGITS ? inline.always(sizeOf(at + minuses, count)) : -1;
  const signed = i64(1 - 2 * minuses) * size;
  let sum = f64(signed);
  store<f64>(series + 8 * order, sum, Series.differences);
  for (let place = series + 8 * order; place > series; place -= 8) {
    sum += load<f64>(place - 8, Series.differences);
    store<f64>(place - 8, sum, Series.differences);
  }
  return size >= 0;
}

/** Reads a line into a row, from place `first` on. */
function readRecord(line: i32, layout: usize, state: usize, first: i32, isRinex2: bool): bool {
  const end = lineEnd(line);
  const slots = load<i32>(layout, 4);
  let at = lineStart(line);
  for (let field = 0, slot = 0; field < load<i32>(layout); field++) {
    const past = inline.always(fieldEnd(at, end));
    if (slot < slots && load<i32>(layout + 4 * slot, 8) === field) {
      const series = state + SERIES_BYTES * slot++;
      if (past === at) store<i8>(series, NO_SERIES, Series.order);
      else if (!inline.always(readValue(series, at, past))) return false;
    }
    at = min(past + 1, end);
  }
  // What is left of the line are the changes to the flags, two characters for each field.
  for (let slot = 0, series = state; slot < slots; slot++, series += SERIES_BYTES) {
    const flagAt = at + 2 * load<i32>(layout + 4 * slot, 8);
    const isMissing = load<i8>(series, Series.order) === NO_SERIES;
    if (flagAt < end && byteAt(flagAt) !== SPACE) store<u8>(series, byteAt(flagAt) & 1, Series.lossOfLock);
    if (isMissing && isRinex2) store<u8>(series, 0, Series.lossOfLock);
    store<f64>(8 * (first + slot), isMissing ? f64.NaN : load<f64>(series, Series.differences) / 1000, VALUES);
    store<u8>(first + slot, load<u8>(series, Series.lossOfLock), LOSS_OF_LOCK);
  }
  return true;
}

/** Reads the records of the listed satellites from a line on, a row for each that is wanted. Gives the number of rows. */
export function readCompactRecords(
  firstLine: i32,
  count: i32,
  epochNumber: i32,
  stride: i32,
  letterOfBlank: i32,
  isRinex2: bool,
): i32 {
  if (firstLine + count > lineCount || count * stride > MAX_VALUES) return GIVE_UP;
  let rows = 0;
  for (let i = 0; i < count; i++) {
    const key = inline.always(keyAt(SATELLITE_LIST + 3 * i, letterOfBlank));
    if (key < 0) return GIVE_UP;
    const layout = layoutOf(key);
    if (load<i32>(layout) === 0) return GIVE_UP;
    const slots = load<i32>(layout, 4);
    if (slots === 0) continue;
    const state = stateOf(key, slots, epochNumber);
    if (state === 0 || !readRecord(firstLine + i, layout, state, rows * stride, isRinex2)) return GIVE_UP;
    store<i32>(4 * rows++, key, ROW_KEYS);
  }
  return rows;
}
