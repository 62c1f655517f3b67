import { add, both, COLUMN_BYTES, COLUMN_COUNT, COLUMNS, mul, sub } from './lanes';

/** A trend needs all of its points at once, so each of its five columns takes this many of the usual ones. */
export const TREND_BLOCKS: i32 = COLUMN_COUNT / 5;
const X: usize = COLUMNS;
const Y: usize = X + TREND_BLOCKS * COLUMN_BYTES;
const TREND: usize = Y + TREND_BLOCKS * COLUMN_BYTES;
const PREVIOUS: usize = TREND + TREND_BLOCKS * COLUMN_BYTES;
const CURRENT: usize = PREVIOUS + TREND_BLOCKS * COLUMN_BYTES;

/** The twin of `addTrend` in stats/polynomial.ts. A sum must go row by row, so it is kept as a single number. */
export function trend(count: i32, degree: i32): void {
  const end: usize = 8 * count;
  const centre = (load<f64>(X) + load<f64>(X + end - 8)) / 2;
  const span = load<f64>(X + end - 8) - load<f64>(X);
  const scale = 2 / (span ? span : 1);
  let norm: f64 = count;
  let projection: f64 = 0;
  let moment: f64 = 0;
  for (let row: usize = 0; row < end; row += 8) {
    const at = (load<f64>(row, X) - centre) * scale;
    store<f64>(row, at, X);
    store<f64>(row, 1, CURRENT);
    projection += load<f64>(row, Y);
    moment += at;
  }
  memory.fill(TREND, 0, end);
  memory.fill(PREVIOUS, 0, end);
  let previousNorm: f64 = 1;
  for (let order = 0; order < min(degree, count - 1); order++) {
    const weight = both(projection / norm);
    const shift = both(moment / norm);
    const carry = both(norm / previousNorm);
    previousNorm = norm;
    norm = projection = moment = 0;
    for (let row: usize = 0; row < end; row += 16) {
      const at = v128.load(row, X);
      const now = v128.load(row, CURRENT);
      const next = sub(mul(sub(at, shift), now), mul(carry, v128.load(row, PREVIOUS)));
      v128.store(row, add(v128.load(row, TREND), mul(weight, now)), TREND);
      v128.store(row, now, PREVIOUS);
      v128.store(row, next, CURRENT);
      const squares = mul(next, next);
      const products = mul(next, v128.load(row, Y));
      const moments = mul(squares, at);
      norm += f64x2.extract_lane(squares, 0);
      projection += f64x2.extract_lane(products, 0);
      moment += f64x2.extract_lane(moments, 0);
      if (row + 8 === end) break;
      norm += f64x2.extract_lane(squares, 1);
      projection += f64x2.extract_lane(products, 1);
      moment += f64x2.extract_lane(moments, 1);
    }
  }
  const lastWeight = both(projection / norm);
  for (let row: usize = 0; row < end; row += 16)
    v128.store(row, add(v128.load(row, TREND), mul(lastWeight, v128.load(row, CURRENT))), TREND);
}
