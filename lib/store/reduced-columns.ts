import { joinBytes } from '../platform/bytes.js';
import type { WindowColumns, WindowMeasure } from '../tec/window-columns.js';

// A station's windows in a form that packs small, for the book to carry.

/** A window whose σ is above this keeps every measure exactly. */
export const EXACT_ABOVE_TECU_MIN = 0.05;

/** What the other windows' measures are rounded to; 0 keeps them exact. A measure that is not here is left out. */
export const STEPS: Readonly<Partial<Record<WindowMeasure, number>>> = {
  sigmaRotecTecuMin: 0,
  coverage: 0,
  constellation: 0,
  elevationDeg: 0.1,
  headingDeg: 0.1,
  ippLatDeg: 0.01,
  ippLonDeg: 0.01,
  vtecMinTecu: 0.01,
  vtecMaxTecu: 0.01,
  vtecMeanTecu: 0.01,
  vtecDeviationTecu: 0.001,
};

type Numbers = Float64Array | Float32Array | Uint32Array | Uint16Array;
interface NumbersType<List> {
  new (buffer: ArrayBuffer): List;
  readonly BYTES_PER_ELEMENT: number;
}

/** What tells how a rounded column is laid out: each row's satellite, as its place in a list, and its σ. */
export interface Rows extends Pick<WindowColumns, 'sigmaRotecTecuMin'> {
  readonly satellites: Uint16Array;
}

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

/** Foretells a satellite's next value from its last two, so that only a small miss need be kept. */
class Trends {
  private readonly last = new Int32Array(1 << 16);
  private readonly slope = new Int32Array(1 << 16);

  next(satellite: number): number {
    return this.last[satellite] + this.slope[satellite];
  }

  add(satellite: number, steps: number): void {
    this.slope[satellite] = steps - this.last[satellite];
    this.last[satellite] = steps;
  }
}

const UNKNOWN = 0;
/** Misses of 0, -1, 1, -2 become the codes 1, 2, 3, 4. */
const codeOf = (miss: number): number => ((miss << 1) ^ (miss >> 31)) + 1;
const missOf = (code: number): number => ((code - 1) >>> 1) ^ -((code - 1) & 1);

/** A code for every row, and then the exact values of the strong windows. */
export function roundColumn(values: Float32Array, step: number, { satellites, sigmaRotecTecuMin }: Rows): Uint8Array {
  const [codes, trends] = [new Uint32Array(values.length), new Trends()];
  for (let row = 0; row < values.length; row++) {
    if (!Number.isFinite(values[row])) continue;
    const steps = Math.round(values[row] / step);
    codes[row] = codeOf(steps - trends.next(satellites[row]));
    trends.add(satellites[row], steps);
  }
  const exact = values.filter((_, row) => sigmaRotecTecuMin[row] > EXACT_ABOVE_TECU_MIN);
  return joinBytes([toPlanes(codes), toPlanes(exact)]);
}

export function restoreColumn(bytes: Uint8Array, step: number, { satellites, sigmaRotecTecuMin }: Rows): Float32Array {
  const codes = fromPlanes(bytes.subarray(0, 4 * satellites.length), Uint32Array);
  const exact = fromPlanes(bytes.subarray(4 * satellites.length), Float32Array);
  const [values, trends] = [new Float32Array(codes.length).fill(Number.NaN), new Trends()];
  for (let row = 0, taken = 0; row < codes.length; row++) {
    if (codes[row] !== UNKNOWN) {
      const steps = trends.next(satellites[row]) + missOf(codes[row]);
      trends.add(satellites[row], steps);
      values[row] = steps * step;
    }
    if (sigmaRotecTecuMin[row] > EXACT_ABOVE_TECU_MIN) values[row] = exact[taken++];
  }
  return values;
}
