// A stretch of a text file, its lines, and the numbers in their columns.

export const TEXT_BYTES: i32 = 1 << 17;
/** With room to spare on both sides, since bytes are loaded many at a time, also from beside a line. */
export const TEXT: usize = memory.data(TEXT_BYTES + 128, 16) + 16;
/** Where each line starts, and after the last one where the next would. */
const LINE_STARTS: usize = memory.data(4 * (TEXT_BYTES + 1), 4);
/** Where each ends, before its carriage returns. */
const LINE_ENDS: usize = memory.data(4 * TEXT_BYTES, 4);

export const SPACE: i32 = 0x20;
export const MINUS: i32 = 0x2d;
export const POINT: i32 = 0x2e;
export const ZERO: i32 = 0x30;
const LETTER_A: i32 = 0x41;
const LINE_FEED: i8 = 0x0a;
const CARRIAGE_RETURN: i32 = 0x0d;

/** How many whole lines the text has. */
export let lineCount: i32 = 0;

/** One bit for each of 16 bytes, set where it is the wanted one. */
export function placesOf(bytes: v128, wanted: i8): i32 {
  return i8x16.bitmask(i8x16.eq(bytes, i8x16.splat(wanted)));
}

function lineFeedsAt(at: usize): u64 {
  return u64(placesOf(v128.load(at), LINE_FEED));
}

/** Finds the lines in the first bytes of the text. What follows the last line feed is no line. */
export function findLines(byteCount: i32): void {
  const end = TEXT + byteCount;
  memory.fill(end, 0, 64);
  store<usize>(LINE_STARTS, TEXT);
  let count = 0;
  for (let at = TEXT; at < end; at += 64) {
    let feeds =
      lineFeedsAt(at) | (lineFeedsAt(at + 16) << 16) | (lineFeedsAt(at + 32) << 32) | (lineFeedsAt(at + 48) << 48);
    for (; feeds; feeds &= feeds - 1, count++) {
      let past = at + usize(ctz(feeds));
      store<usize>(4 * count, past + 1, LINE_STARTS + 4);
      while (byteAt(past - 1) === CARRIAGE_RETURN) past--;
      store<usize>(4 * count, past, LINE_ENDS);
    }
  }
  lineCount = count;
}

export function lineStart(line: i32): usize {
  return load<usize>(4 * line, LINE_STARTS);
}

export function lineEnd(line: i32): usize {
  return load<usize>(4 * line, LINE_ENDS);
}

export function lineLength(line: i32): i32 {
  return i32(lineEnd(line) - lineStart(line));
}

export function byteAt(at: usize): i32 {
  return load<u8>(at);
}

export function isDigit(byte: i32): bool {
  return u32(byte - ZERO) <= 9;
}

export function isBlank(from: usize, to: usize): bool {
  for (let at = from; at < to; at++) if (byteAt(at) !== SPACE) return false;
  return true;
}

/** The number in some columns that hold nothing but digits, or -1. */
export function digitsAt(from: usize, width: i32): i32 {
  let value = 0;
  for (let at = from; at < from + width; at++) {
    if (!isDigit(byteAt(at))) return -1;
    value = 10 * value + byteAt(at) - ZERO;
  }
  return value;
}

/** The same, where blanks may stand before the digits. */
export function integerAt(from: usize, width: i32): i32 {
  let blanks = 0;
  while (blanks < width - 1 && byteAt(from + blanks) === SPACE) blanks++;
  return digitsAt(from + blanks, width - blanks);
}

/** As `satelliteKey` has it. */
export function keyAt(at: usize, letterOfBlank: i32): i32 {
  const system = (byteAt(at) === SPACE ? letterOfBlank : byteAt(at)) - LETTER_A;
  const tens = byteAt(at + 1) === SPACE ? 0 : byteAt(at + 1) - ZERO;
  const units = byteAt(at + 2) - ZERO;
  return u32(system) > 25 || u32(tens) > 9 || u32(units) > 9 ? -1 : 100 * system + 10 * tens + units;
}
