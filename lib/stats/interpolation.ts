import { lowerBound, newColumn } from '../core/columns.js';

/** Turns the values at some nodes into the coefficients of their Newton polynomial, in place. */
export function divideDifferences(nodes: Float64Array, values: Float64Array): Float64Array {
  for (let order = 1; order < values.length; order++) {
    for (let i = values.length - 1; i >= order; i--)
      values[i] = (values[i] - values[i - 1]) / (nodes[i] - nodes[i - order]);
  }
  return values;
}

/** Writes a vector polynomial in Newton's form into `out` as x, y, z, x, y, z, …, at `times` from `start` up to `end`. */
export function writePolynomial(
  nodes: Float64Array,
  [xs, ys, zs]: readonly Float64Array[],
  times: Float64Array,
  start: number,
  end: number,
  out: Float64Array,
): void {
  // Two rows at a time, which share each coefficient that is loaded and do not wait for each other.
  for (let row = start; row < end; row += 2) {
    const other = row + 1 < end ? row + 1 : row;
    const time = times[row];
    const otherTime = times[other];
    let x = 0;
    let y = 0;
    let z = 0;
    let otherX = 0;
    let otherY = 0;
    let otherZ = 0;
    for (let i = nodes.length - 1; i >= 0; i--) {
      const distance = time - nodes[i];
      const otherDistance = otherTime - nodes[i];
      x = x * distance + xs[i];
      y = y * distance + ys[i];
      z = z * distance + zs[i];
      otherX = otherX * otherDistance + xs[i];
      otherY = otherY * otherDistance + ys[i];
      otherZ = otherZ * otherDistance + zs[i];
    }
    out[3 * row] = x;
    out[3 * row + 1] = y;
    out[3 * row + 2] = z;
    out[3 * other] = otherX;
    out[3 * other + 1] = otherY;
    out[3 * other + 2] = otherZ;
  }
}

// Over two hours of a GPS orbit, ten nodes are good to a millimetre.
const NODES = 10;
const MAX_SPAN_S = 7200;
const CHEBYSHEV_SHARES = Float64Array.from(
  { length: NODES },
  (_, i) => (1 - Math.cos((Math.PI * i) / (NODES - 1))) / 2,
);

/**
 * Writes three numbers for each of some rising times, for a function that is costly but as smooth as an orbit. It is
 * called at a few nodes, and a polynomial gives the rest.
 */
export function writeSmooth(
  write: (timeS: number, out: Float64Array, at: number) => void,
  timesS: Float64Array,
  from: number,
  to: number,
  out: Float64Array,
): void {
  for (let start = from, end = from; start < to; start = end) {
    end = Math.min(to, lowerBound(timesS, timesS[start] + MAX_SPAN_S + 1));
    if (end - start <= NODES || timesS[end - 1] - timesS[start] < 1) {
      for (let row = start; row < end; row++) write(timesS[row], out, 3 * row);
      continue;
    }
    const nodes = newColumn(NODES);
    const axes = [newColumn(NODES), newColumn(NODES), newColumn(NODES)];
    for (let i = 0; i < NODES; i++) {
      nodes[i] = timesS[start] + CHEBYSHEV_SHARES[i] * (timesS[end - 1] - timesS[start]);
      // The first row's place is free until the polynomial fills it.
      write(nodes[i], out, 3 * start);
      for (let axis = 0; axis < 3; axis++) axes[axis][i] = out[3 * start + axis];
    }
    for (const values of axes) divideDifferences(nodes, values);
    writePolynomial(nodes, axes, timesS, start, end, out);
  }
}
