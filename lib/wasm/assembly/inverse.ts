import { both, COLUMNS, mul, sub } from './lanes';

/** Takes a multiple of one row off another. */
function subtractRow(row: usize, factor: f64, own: usize, rowBytes: usize): void {
  const factors = both(factor);
  let at: usize = 0;
  for (; at + 16 <= rowBytes; at += 16)
    v128.store(row + at, sub(v128.load(row + at), mul(factors, v128.load(own + at))));
  if (at < rowBytes) store<f64>(row + at, load<f64>(row + at) - factor * load<f64>(own + at));
}

/** The twin of `invert` in stats/inverse.ts. The matrix starts in the first column, and runs on through the others. */
export function invert(size: i32): void {
  const rowBytes: usize = 8 * size;
  const end = COLUMNS + usize(size) * rowBytes;
  for (let own = COLUMNS, pivot: usize = 0; own < end; own += rowBytes, pivot += 8) {
    const scale = 1 / load<f64>(own + pivot);
    store<f64>(own + pivot, 1);
    for (let at = own; at < own + rowBytes; at += 8) store<f64>(at, load<f64>(at) * scale);
    for (let row = COLUMNS; row < end; row += rowBytes) {
      const factor = load<f64>(row + pivot);
      if (row === own || factor === 0) continue;
      store<f64>(row + pivot, 0);
      subtractRow(row, factor, own, rowBytes);
    }
  }
}
