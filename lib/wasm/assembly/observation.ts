import { byteAt, MINUS, SPACE } from './text';

// An observation has 14 columns: blanks, perhaps a minus, digits up to the tenth, a point and three decimals. It is
// loaded with the two bytes before it, so that its digits fall into groups of four: ..dd dddd dddd .ddd
// The constants lie in memory, since V8 would build each anew, in three steps, wherever it is used.

const BLANKS = memory.data<u8>([32, 32, 32, 32, 32, 32, 32, 32, 32, 32, 32, 32, 32, 32, 32, 32], 16);
/** An observation that is missing, for the columns past the end of a line. */
export const NO_OBSERVATION: usize = BLANKS + 2;
/** Adding this moves the characters that belong in a column to the lowest signed bytes, and the next says where those end. */
const SHIFTS = memory.data<u8>([0, 0, 80, 80, 80, 80, 80, 80, 80, 80, 80, 80, 82, 80, 80, 80], 16);
const LIMITS = memory.data<u8>([128, 128, 138, 138, 138, 138, 138, 138, 138, 138, 138, 138, 129, 138, 138, 138], 16);
const MAY_OPEN = memory.data<i8>([-1, -1, -1, -1, -1, -1, -1, -1, -1, -1, -1, -1, -1, 0, 0, 0], 16);
/** Taking this off leaves the digits' values, and zeros for all else. */
const ZEROS = memory.data<u8>([255, 255, 48, 48, 48, 48, 48, 48, 48, 48, 48, 48, 48, 48, 48, 48], 16);
// The weights that join neighbours: to numbers of two digits (10 × 256 + 1), then of four, then to two halves.
const TO_TWOS = memory.data<i16>([2561, 2561, 2561, 2561, 2561, 2561, 2561, 2561], 16);
const TO_FOURS = memory.data<i16>([100, 1, 100, 1, 100, 1, 100, 1], 16);
const TO_HALVES = memory.data<i16>([10000, 1, 1000, 1, 10000, 1, 1000, 1], 16);
const TO_THOUSANDTHS = memory.data<f64>([1e7, 1e7], 16);
const MISSING = memory.data<f64>([f64.NaN, f64.NaN], 16);
const THOUSANDS = memory.data<f64>([1000, 1000], 16);

/** Of the 16 bytes, as bits: the 14 columns. */
const COLUMNS: i32 = 0xfffc;
const WHOLE_WIDTH: i32 = 10;

/** Set in each column that is as in a blank field, or in a number with no sign. */
function usualColumns(bytes: v128): v128 {
  const isFilled = i8x16.gt_s(v128.load(LIMITS), i8x16.add(bytes, v128.load(SHIFTS)));
  const isAfterFilled = i8x16.shuffle(isFilled, isFilled, 15, 0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14);
  return v128.or(
    v128.and(isFilled, v128.or(isAfterFilled, v128.load(MAY_OPEN))),
    v128.andnot(i8x16.eq(bytes, v128.load(BLANKS)), isAfterFilled),
  );
}

function groupsOfFour(bytes: v128): v128 {
  const twos = i16x8.shr_u(i16x8.mul(i8x16.sub_sat_u(bytes, v128.load(ZEROS)), v128.load(TO_TWOS)), 8);
  return i32x4.dot_i16x8_s(twos, v128.load(TO_FOURS));
}

/** For a field that may be unusual: gives its value the minus that it has. False if anything else is the matter. */
function takeSign(at: usize, value: usize): bool {
  const unusual = COLUMNS & ~i8x16.bitmask(usualColumns(v128.load(at - 2)));
  if (unusual === 0) return true;
  const column = ctz(unusual) - 2;
  if (popcnt(unusual) > 1 || column >= WHOLE_WIDTH || byteAt(at + column) !== MINUS) return false;
  if (column > 0 && byteAt(at + column - 1) !== SPACE) return false;
  store<f64>(value, 0 - load<f64>(value));
  return byteAt(at + column + 1) !== SPACE;
}

/**
 * Reads observations two at a time, from a list of their addresses, which must go on for one more. Blank and zero both
 * give NaN. Gives how many come before the first that is neither blank nor a number.
 */
export function readObservations(addresses: usize, count: i32, values: usize): i32 {
  for (let at = addresses, end = addresses + 4 * count; at < end; at += 8, values += 16) {
    const first = v128.load(load<usize>(at) - 2);
    const second = v128.load(load<usize>(at, 4) - 2);
    const fours = i16x8.narrow_i32x4_s(inline.always(groupsOfFour(first)), inline.always(groupsOfFour(second)));
    const halves = i32x4.dot_i16x8_s(fours, v128.load(TO_HALVES));
    const high = f64x2.convert_low_i32x4_s(i32x4.shuffle(halves, halves, 0, 2, 0, 2));
    const low = f64x2.convert_low_i32x4_s(i32x4.shuffle(halves, halves, 1, 3, 1, 3));
    const sizes = f64x2.div(f64x2.add(f64x2.mul(high, v128.load(TO_THOUSANDTHS)), low), v128.load(THOUSANDS));
    v128.store(values, v128.or(sizes, v128.and(f64x2.eq(sizes, f64x2.splat(0)), v128.load(MISSING))));
    const usual = i8x16.bitmask(v128.and(inline.always(usualColumns(first)), inline.always(usualColumns(second))));
    if ((usual & COLUMNS) === COLUMNS) continue;
    if (!takeSign(load<usize>(at), values)) return i32(at - addresses) >> 2;
    if (!takeSign(load<usize>(at, 4), values + 8)) return (i32(at - addresses) >> 2) + 1;
  }
  return count;
}
