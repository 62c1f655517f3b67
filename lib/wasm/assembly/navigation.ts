import { byteAt, isBlank, isDigit, lineCount, lineEnd, lineStart, MINUS, POINT, SPACE, ZERO } from './text';

// Reads the numbers of one navigation record, if all are blank or in the usual form, such as -0.123456789012D-04.

const WIDTH: i32 = 19;
const PER_LINE: i32 = 4;
const PLUS: i32 = 0x2b;
const LETTER_E: i32 = 0x65;
/** For each field: its digits as a whole number, with its sign, and the power of ten that goes with that. */
export const NUMBERS: usize = memory.data(16 * 32, 8);

/** Of the 16 bytes after the point, as bits: the twelve decimals, and the two digits of the exponent. */
const DIGITS: i32 = 0xcfff;
// The weights that join neighbours: to numbers of two digits (10 × 256 + 1), and then of four.
const TO_TWOS = memory.data<i16>([2561, 2561, 2561, 2561, 2561, 2561, 0, 2561], 16);
const TO_FOURS = memory.data<i16>([100, 1, 100, 1, 100, 1, 0, 1], 16);

function readNumber(at: usize, to: usize): bool {
  const digits = i8x16.sub(v128.load(at + 3), i8x16.splat(i8(ZERO)));
  if ((i8x16.bitmask(i8x16.le_u(digits, i8x16.splat(9))) & DIGITS) !== DIGITS || byteAt(at + 2) !== POINT) return false;
  // D, E, d and e differ in two bits only.
  const powerSign = byteAt(at + 16);
  if ((byteAt(at + 15) | 0x21) !== LETTER_E || (powerSign !== PLUS && powerSign !== MINUS)) return false;
  // The digit before the point may be left out, and the sign then stands in its place.
  const hasUnits = isDigit(byteAt(at + 1));
  const sign = byteAt(hasUnits ? at : at + 1);
  if ((sign !== SPACE && sign !== MINUS) || !(hasUnits || byteAt(at) === SPACE)) return false;

  const fours = i32x4.dot_i16x8_s(i16x8.shr_u(i16x8.mul(digits, v128.load(TO_TWOS)), 8), v128.load(TO_FOURS));
  const high = 10_000 * (hasUnits ? byteAt(at + 1) - ZERO : 0) + i32x4.extract_lane(fours, 0);
  const size = 100_000_000 * i64(high) + 10_000 * i32x4.extract_lane(fours, 1) + i32x4.extract_lane(fours, 2);
  const power = (powerSign === MINUS ? -1 : 1) * i32x4.extract_lane(fours, 3) - 12;
  store<f64>(to, f64(sign === MINUS ? -size : size));
  store<f64>(to, power, 8);
  return power <= 22;
}

/** Reads the record that the text starts with. Its first field is its time, which is left out. False if anything is unusual. */
export function readNavigationRecord(indent: i32, fields: i32): bool {
  if (PER_LINE * lineCount < fields) return false;
  for (let field = 1; field < fields; field++) {
    const start = lineStart(field >> 2);
    const end = lineEnd(field >> 2);
    const at = start + indent + WIDTH * (field & 3);
    if ((field & 3) === 0 && !isBlank(start, min(at, end))) return false;
    if (at + WIDTH <= end && inline.always(readNumber(at, NUMBERS + 16 * field))) continue;
    if (!isBlank(at, min(at + WIDTH, end))) return false;
    v128.store(NUMBERS + 16 * field, f64x2.splat(0));
  }
  return true;
}
