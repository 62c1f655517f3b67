import type { WindowMeasure } from '../tec/window-columns.js';

// A station's windows in a form that packs small, for the book to carry. No value changes: rounding the calm windows
// would halve the size, but they are the control of chapter 4, and its counts would move.

/**
 * The measures that the notebooks use, each with how many of a satellite's last values foretell its next. Geometry
 * is smooth, and σ is noise.
 */
export const MEMORIES: Readonly<Partial<Record<WindowMeasure, 0 | 1 | 2 | 3 | 4>>> = {
  sigmaRotecTecuMin: 0,
  coverage: 0,
  constellation: 0,
  elevationDeg: 4,
  headingDeg: 4,
  ippLatDeg: 4,
  ippLonDeg: 4,
  vtecMinTecu: 2,
  vtecMaxTecu: 2,
  vtecMeanTecu: 2,
  vtecDeviationTecu: 1,
};

type Numbers = Float64Array | Float32Array | Int32Array | Uint16Array;
interface NumbersType<List> {
  new (buffer: ArrayBuffer): List;
  readonly BYTES_PER_ELEMENT: number;
}

/** Each row's time, and its satellite as a place in a list. */
export interface Rows {
  readonly timeGpsS: Float64Array;
  readonly satellites: Uint16Array;
}

/** After a gap this long, a satellite's last values say little. */
const NEW_PASS_S = 3600;

/** The first byte of every number, then the second of every number, and so on. Like bytes then lie together. */
export function toPlanes(numbers: Numbers): Uint8Array {
  const [{ length }, width] = [numbers, numbers.BYTES_PER_ELEMENT];
  const bytes = new Uint8Array(numbers.buffer, numbers.byteOffset, numbers.byteLength);
  const planes = new Uint8Array(bytes.length);
  for (let plane = 0; plane < width; plane++)
    for (let row = 0; row < length; row++) planes[plane * length + row] = bytes[row * width + plane];
  return planes;
}

export function fromPlanes<List extends Numbers>(planes: Uint8Array, Type: NumbersType<List>): List {
  const width = Type.BYTES_PER_ELEMENT;
  const [length, bytes] = [planes.length / width, new Uint8Array(planes.length)];
  for (let plane = 0; plane < width; plane++)
    for (let row = 0; row < length; row++) bytes[row * width + plane] = planes[plane * length + row];
  return new Type(bytes.buffer);
}

/** A polynomial through the last 1, 2, 3 or 4 values, taken one step on, weighs them so. */
const WEIGHTS = [[], [1], [2, -1], [3, -3, 1], [4, -6, 4, -1]];
const WIDEST = WEIGHTS.length - 1;

/** Goes through the rows, and hands `visit` the bits of a guess at each. It must leave the row's true value in `values`. */
function guessEach(
  values: Float32Array,
  memory: number,
  { satellites, timeGpsS }: Rows,
  visit: (row: number, guessBits: number) => void,
): void {
  const [past, counts] = [new Float64Array(WIDEST << 16), new Uint8Array(1 << 16)];
  const seenGpsS = new Float64Array(1 << 16);
  const guess = new Float32Array(1);
  const guessBits = new Int32Array(guess.buffer);
  for (let row = 0; row < values.length; row++) {
    const [satellite, at] = [satellites[row], WIDEST * satellites[row]];
    const count = timeGpsS[row] - seenGpsS[satellite] > NEW_PASS_S ? 0 : counts[satellite];
    const weights = WEIGHTS[Math.min(memory, Math.max(1, count))];
    let sum = 0;
    for (let i = 0; i < weights.length; i++) sum += weights[i] * past[at + i];
    guess[0] = sum;
    visit(row, guessBits[0]);
    if (!Number.isFinite(values[row])) continue;
    for (let i = WIDEST - 1; i > 0; i--) past[at + i] = past[at + i - 1];
    past[at] = values[row];
    counts[satellite] = Math.min(WIDEST, count + 1);
    seenGpsS[satellite] = timeGpsS[row];
  }
}

/** How far each value's bits are from those of its guess. Misses of 0, -1, 1, -2 become the codes 0, 1, 2, 3. */
export function reduceColumn(values: Float32Array, memory: number, rows: Rows): Uint8Array {
  if (memory === 0) return toPlanes(values);
  const [bits, codes] = [
    new Int32Array(values.buffer, values.byteOffset, values.length),
    new Int32Array(values.length),
  ];
  guessEach(values, memory, rows, (row, guessBits) => {
    const miss = (bits[row] - guessBits) | 0;
    codes[row] = (miss << 1) ^ (miss >> 31);
  });
  return toPlanes(codes);
}

export function restoreColumn(bytes: Uint8Array, memory: number, rows: Rows): Float32Array {
  const bits = fromPlanes(bytes, Int32Array);
  const values = new Float32Array(bits.buffer);
  if (memory > 0)
    guessEach(values, memory, rows, (row, guessBits) => {
      bits[row] = guessBits + ((bits[row] >>> 1) ^ -(bits[row] & 1));
    });
  return values;
}
