import { nextRowFrom } from '../core/columns.js';
import { wasmBlocks } from '../wasm/blocks.js';

/** Turns the values at some nodes into the coefficients of their Newton polynomial, in place. */
export function divideDifferences(nodes: Float64Array, values: Float64Array): Float64Array {
  for (let order = 1; order < values.length; order++) {
    for (let i = values.length - 1; i >= order; i--)
      values[i] = (values[i] - values[i - 1]) / (nodes[i] - nodes[i - order]);
  }
  return values;
}

/** The module's columns for a polynomial, as in wasm/assembly/polynomial.ts. */
const Column = { times: 0, nodes: 1, firstAxis: 2, positions: 5 } as const;

/** Writes a vector polynomial in Newton's form into `out` as x, y, z, x, y, z, …, at `times` from `start` up to `end`. */
export function writePolynomial(
  nodes: Float64Array,
  axes: readonly Float64Array[],
  times: Float64Array,
  start: number,
  end: number,
  out: Float64Array,
): void {
  const blocks = wasmBlocks();
  if (blocks) {
    blocks.put(Column.nodes, nodes);
    for (let axis = 0; axis < 3; axis++) blocks.put(Column.firstAxis + axis, axes[axis]);
    for (let row = start; row < end; row += blocks.blockRows) {
      const rows = Math.min(end - row, blocks.blockRows);
      blocks.put(Column.times, times, row, row + rows);
      blocks.loops.polynomial(rows, nodes.length);
      out.set(blocks.view(Column.positions, 3 * rows), 3 * row);
    }
    return;
  }
  for (const [axis, terms] of axes.entries()) {
    for (let row = start; row < end; row++) {
      let value = 0;
      for (let i = nodes.length - 1; i >= 0; i--) value = value * (times[row] - nodes[i]) + terms[i];
      out[3 * row + axis] = value;
    }
  }
}

// Over two hours of a GPS orbit, ten nodes are good to a millimetre.
const NODES = 10;
const MAX_SPAN_S = 7200;
const CHEBYSHEV_SHARES = Float64Array.from(
  { length: NODES },
  (_, i) => (1 - Math.cos((Math.PI * i) / (NODES - 1))) / 2,
);

/** A month has thousands of these polynomials, each needed only until its rows are written. */
const SCRATCH = { nodes: new Float64Array(NODES), axes: [0, 1, 2].map(() => new Float64Array(NODES)) };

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
    end = Math.min(to, nextRowFrom(timesS, start, timesS[start] + MAX_SPAN_S + 1));
    if (end - start <= NODES || timesS[end - 1] - timesS[start] < 1) {
      for (let row = start; row < end; row++) write(timesS[row], out, 3 * row);
      continue;
    }
    const { nodes, axes } = SCRATCH;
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
