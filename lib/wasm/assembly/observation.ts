import { placesOf, SPACE } from './text';

// An observation has 14 columns: blanks, perhaps a minus, digits up to the tenth, a point and three decimals. It is
// loaded with the two bytes before it, so that its digits fall into groups of four: ..dd dddd dddd .ddd
// The constants lie in memory, since V8 would build each anew, in three steps, wherever it is used.

/** Blanks before the point, and the point. */
const PATTERN = memory.data<u8>([32, 32, 32, 32, 32, 32, 32, 32, 32, 32, 32, 32, 46, 0, 0, 0], 16);
const MINUSES = memory.data<u8>([45, 45, 45, 45, 45, 45, 45, 45, 45, 45, 45, 45, 45, 45, 45, 45], 16);
/** Adding this moves the digits to the ten lowest signed bytes. */
const DIGIT_SHIFT = memory.data<u8>([80, 80, 80, 80, 80, 80, 80, 80, 80, 80, 80, 80, 80, 80, 80, 80], 16);
const PAST_DIGITS = memory.data<u8>(
  [138, 138, 138, 138, 138, 138, 138, 138, 138, 138, 138, 138, 138, 138, 138, 138],
  16,
);
/** Taking this off leaves the digits' values, and zeros for all else. */
const ZEROS = memory.data<u8>([255, 255, 48, 48, 48, 48, 48, 48, 48, 48, 48, 48, 48, 48, 48, 48], 16);
// The weights that join neighbours: to numbers of two digits (10 × 256 + 1), then of four, then to two halves.
const TO_TWOS = memory.data<i16>([2561, 2561, 2561, 2561, 2561, 2561, 2561, 2561], 16);
const TO_FOURS = memory.data<i16>([100, 1, 100, 1, 100, 1, 100, 1], 16);
const TO_HALVES = memory.data<i16>([10000, 1, 1000, 1, 0, 0, 0, 0], 16);
const DIVISORS = memory.data<f64>([1000, -1000], 8);

/** Of the 14 columns, as bits: those before the point, and the point. */
const WHOLE: i32 = 0x3ff;
const POINT: i32 = 0x400;

/** The observation of which a line has `width` columns. NaN if they are blank, and infinite if they hold anything else. */
export function observationAt(at: usize, width: i32): f64 {
  if (width >= 14) {
    const bytes = v128.load(at - 2);
    const fitting = i8x16.bitmask(i8x16.eq(bytes, v128.load(PATTERN))) >> 2;
    const digits = i8x16.bitmask(i8x16.gt_s(v128.load(PAST_DIGITS), i8x16.add(bytes, v128.load(DIGIT_SHIFT)))) >> 2;
    // Adding one clears the leading blanks, and sets the column after them.
    const afterBlanks = (fitting & WHOLE) + 1;
    const blanks = fitting & WHOLE & ~afterBlanks;
    const minus = (i8x16.bitmask(i8x16.eq(bytes, v128.load(MINUSES))) >> 2) & afterBlanks & WHOLE;
    if ((blanks | minus | (fitting & POINT) | (digits & ~POINT)) === 0x3fff) {
      const twos = i16x8.shr_u(i16x8.mul(i8x16.sub_sat_u(bytes, v128.load(ZEROS)), v128.load(TO_TWOS)), 8);
      const fours = i32x4.dot_i16x8_s(twos, v128.load(TO_FOURS));
      const halves = i32x4.dot_i16x8_s(i16x8.narrow_i32x4_s(fours, fours), v128.load(TO_HALVES));
      const thousandths = 10_000_000 * i64(i32x4.extract_lane(halves, 0)) + i64(i32x4.extract_lane(halves, 1));
      return f64(thousandths) / load<f64>(DIVISORS + 8 * i32(minus !== 0));
    }
  }
  const isBlank = width <= 0 || ctz(~placesOf(v128.load(at), i8(SPACE))) >= min(width, 14);
  return isBlank ? f64.NaN : f64.POSITIVE_INFINITY;
}
