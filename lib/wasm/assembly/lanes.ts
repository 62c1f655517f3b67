// Arithmetic on two numbers at once, and the columns that the loops work on. Each loop does the same operations in the
// same order as its plain twin in the library, so the two agree to the last bit.

export const BLOCK_ROWS: i32 = 1024;
/** A little more than a block, so that the same row of two columns does not fall on the same place in the cache. */
export const COLUMN_BYTES: i32 = 8 * BLOCK_ROWS + 64;
/** Enough for a matrix of 256 by 256. */
export const COLUMN_COUNT: i32 = 64;
export const COLUMNS: usize = memory.data(COLUMN_COUNT * COLUMN_BYTES, 16);

/** Two rows of a column. With an odd number of rows, the last one's partner is left-over and its result is not used. */
export function pairAt(column: i32, row: i32): v128 {
  return v128.load(COLUMNS + column * COLUMN_BYTES + 8 * row);
}

export function setPair(column: i32, row: i32, pair: v128): void {
  v128.store(COLUMNS + column * COLUMN_BYTES + 8 * row, pair);
}

/** One row of a column, twice. */
export function repeatedAt(column: i32, row: i32): v128 {
  return v128.load64_splat(COLUMNS + column * COLUMN_BYTES + 8 * row);
}

export function both(value: f64): v128 {
  return f64x2.splat(value);
}

export function add(a: v128, b: v128): v128 {
  return f64x2.add(a, b);
}

export function sub(a: v128, b: v128): v128 {
  return f64x2.sub(a, b);
}

export function mul(a: v128, b: v128): v128 {
  return f64x2.mul(a, b);
}

export function div(a: v128, b: v128): v128 {
  return f64x2.div(a, b);
}

/** The length of a vector in a plane. */
export function lengthOf(x: v128, y: v128): v128 {
  return f64x2.sqrt(add(mul(x, x), mul(y, y)));
}

/** `condition ? yes : no` for each of the two. */
export function choose(condition: v128, yes: v128, no: v128): v128 {
  return v128.bitselect(yes, no, condition);
}

/** For two whole numbers, in lanes 0 and 2: the bytes before those rows of a table. The rows are held below `size`, a power of two, even for NaN. */
export function offsetsOf(size: i32, rows: v128): v128 {
  // Adding 2⁵² puts a whole number into the lowest bits.
  return i32x4.shl(v128.and(add(rows, both(4503599627370496)), i32x4.splat(size - 1)), 3);
}
