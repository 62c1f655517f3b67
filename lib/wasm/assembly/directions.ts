import { add, both, COLUMN_BYTES, COLUMNS, div, mul, repeatedAt, setPair, sub } from './lanes';

/** The columns. The targets are x, y, z, x, y, z, …, and so fill three. */
enum Column {
  frame,
  targets,
  east = 4,
  north,
  up,
  range,
}

/** Where the vectors of the frame start. */
enum Frame {
  station = 0,
  east = 3,
  north = 6,
  up = 9,
}

function levelPart(axis: Frame, xM: v128, yM: v128): v128 {
  return add(mul(repeatedAt(Column.frame, axis), xM), mul(repeatedAt(Column.frame, axis + 1), yM));
}

function along(axis: Frame, xM: v128, yM: v128, zM: v128): v128 {
  return add(inline.always(levelPart(axis, xM, yM)), mul(repeatedAt(Column.frame, axis + 2), zM));
}

/** The twin of `writeDirections` in core/sky.ts. */
export function directions(rows: i32): void {
  for (let row = 0; row < rows; row += 2) {
    const at = COLUMNS + Column.targets * COLUMN_BYTES + 24 * row;
    const first = v128.load(at);
    const second = v128.load(at, 16);
    const third = v128.load(at, 32);
    const xM = sub(f64x2.shuffle(first, second, 0, 3), repeatedAt(Column.frame, Frame.station));
    const yM = sub(f64x2.shuffle(first, third, 1, 2), repeatedAt(Column.frame, Frame.station + 1));
    const zM = sub(f64x2.shuffle(second, third, 0, 3), repeatedAt(Column.frame, Frame.station + 2));
    const lengthM = f64x2.sqrt(add(add(mul(xM, xM), mul(yM, yM)), mul(zM, zM)));
    const perM = div(both(1), lengthM);
    setPair(Column.range, row, lengthM);
    setPair(Column.east, row, mul(perM, inline.always(levelPart(Frame.east, xM, yM))));
    setPair(Column.north, row, mul(perM, inline.always(along(Frame.north, xM, yM, zM))));
    setPair(Column.up, row, mul(perM, inline.always(along(Frame.up, xM, yM, zM))));
  }
}
