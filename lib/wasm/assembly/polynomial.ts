import { add, both, COLUMN_BYTES, COLUMNS, mul, pairAt, repeatedAt, sub } from './lanes';

/** The columns. The positions are x, y, z, x, y, z, …, and so fill three. */
enum Column {
  times,
  nodes,
  xs,
  ys,
  zs,
  positions,
}

function setPositions(row: i32, x: v128, y: v128, z: v128): void {
  const at = COLUMNS + Column.positions * COLUMN_BYTES + 24 * row;
  v128.store(at, f64x2.shuffle(x, y, 0, 2));
  v128.store(at, f64x2.shuffle(z, x, 0, 3), 16);
  v128.store(at, f64x2.shuffle(y, z, 1, 3), 32);
}

/** The twin of `writePolynomial` in stats/interpolation.ts. It takes two pairs of rows, which share each term. */
export function polynomial(rows: i32, terms: i32): void {
  for (let row = 0; row < rows; row += 4) {
    const times = pairAt(Column.times, row);
    const laterTimes = pairAt(Column.times, row + 2);
    let x = both(0);
    let y = both(0);
    let z = both(0);
    let laterX = both(0);
    let laterY = both(0);
    let laterZ = both(0);
    for (let i = terms - 1; i >= 0; i--) {
      const node = repeatedAt(Column.nodes, i);
      const distance = sub(times, node);
      const laterDistance = sub(laterTimes, node);
      const termX = repeatedAt(Column.xs, i);
      const termY = repeatedAt(Column.ys, i);
      const termZ = repeatedAt(Column.zs, i);
      x = add(mul(x, distance), termX);
      y = add(mul(y, distance), termY);
      z = add(mul(z, distance), termZ);
      laterX = add(mul(laterX, laterDistance), termX);
      laterY = add(mul(laterY, laterDistance), termY);
      laterZ = add(mul(laterZ, laterDistance), termZ);
    }
    setPositions(row, x, y, z);
    setPositions(row + 2, laterX, laterY, laterZ);
  }
}
