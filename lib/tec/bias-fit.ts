import type { ScreenedArc } from '../arcs/screen.js';
import { toRadians, turnDeg } from '../core/angles.js';
import { nextRowFrom } from '../core/columns.js';
import type { Geodetic } from '../core/geodesy.js';
import { NormalEquations } from '../stats/normal-equations.js';
import type { Piece } from './levelling.js';

// A code bias adds the same to a ray at any elevation, and the ionosphere adds more to low rays. So the two can be
// told apart, given that VTEC is smooth: in each hour it is fitted as a polynomial in place and time.

/** Some levelled slant TEC, and the unknown offsets that are still in it. */
export interface BiasedPiece {
  readonly screened: ScreenedArc;
  readonly stecTecu: Float64Array;
  readonly rows: Piece;
  /** To be added to each value: the biases that are known. */
  readonly knownTecu: number;
  /** Indices into the list of offsets. */
  readonly offsets: readonly number[];
}

/** One hour's equations for the offsets that occur in it, with its own polynomial eliminated. */
export interface Hour {
  /** Counted from the start of GPS time. */
  readonly hour: number;
  readonly equations: NormalEquations;
  readonly offsets: readonly number[];
}

/** What is known of an offset beforehand. */
export interface Prior {
  readonly sigmaTecu: number;
  readonly valueTecu?: number;
}

export const HOUR_S = 3600;
export const SAMPLE_STEP_S = 600;
/** Pierce points lie within about this many degrees of the station. */
const SPAN_DEG = 8;
/** Beyond this latitude the meridians converge too fast for latitude and longitude to serve as a plane. */
const POLAR_LAT_DEG = 72;
/** Loose enough not to bind, but it keeps an hour with few satellites solvable. */
const TERM_SIGMA_TECU = 100;
/** Near a pole all satellites stay low, where a bowl of VTEC looks like a bias. So the last terms there are held tighter. */
const POLAR_BENDS = 3;
const POLAR_BEND_SIGMA_TECU = 3;
/** No hour counts as better than this: levelling errors last a whole arc and do not average out. */
const MIN_SIGMA_TECU = 0.5;

interface Sample {
  readonly piece: BiasedPiece;
  readonly row: number;
}

function samplesByHour(pieces: readonly BiasedPiece[]): Map<number, Sample[]> {
  const hours = new Map<number, Sample[]>();
  for (const piece of pieces) {
    const { timeGpsS } = piece.screened.arc;
    const [start, end] = piece.rows;
    for (let row = start; row < end; row = nextRowFrom(timeGpsS, row, timeGpsS[row] + SAMPLE_STEP_S - 1)) {
      if (Number.isNaN(piece.stecTecu[row])) continue;
      const hour = Math.floor(timeGpsS[row] / HOUR_S);
      if (!hours.get(hour)?.push({ piece, row })) hours.set(hour, [{ piece, row }]);
    }
  }
  return hours;
}

const isPolar = ({ latDeg }: Geodetic): boolean => Math.abs(latDeg) > POLAR_LAT_DEG;

/** The terms of the polynomial at a pierce point. Away from the poles, VTEC bends with latitude far more than with longitude. */
function termsAt(station: Geodetic, { ippLatDeg, ippLonDeg, arc }: ScreenedArc, row: number): number[] {
  const time = (arc.timeGpsS[row] - HOUR_S * Math.floor(arc.timeGpsS[row] / HOUR_S)) / HOUR_S - 0.5;
  const turnedDeg = turnDeg(station.lonDeg, ippLonDeg[row]);
  if (!isPolar(station)) {
    const north = (ippLatDeg[row] - station.latDeg) / SPAN_DEG;
    const east = (turnedDeg * Math.cos(toRadians(station.latDeg))) / SPAN_DEG;
    return [1, north, east, time, north * north, north * time, east * time, time * time];
  }
  // A map centred on the pole, with the station's meridian as one axis.
  const fromPoleDeg = 90 - Math.abs(ippLatDeg[row]);
  const x = (fromPoleDeg * Math.cos(toRadians(turnedDeg)) - (90 - Math.abs(station.latDeg))) / SPAN_DEG;
  const y = (fromPoleDeg * Math.sin(toRadians(turnedDeg))) / SPAN_DEG;
  return [1, x, y, time, x * time, y * time, time * time, x * x, y * y, x * y];
}

function hourOf(hour: number, samples: readonly Sample[], station: Geodetic): Hour {
  const offsets: number[] = [];
  for (const { piece } of samples)
    for (const offset of piece.offsets) if (!offsets.includes(offset)) offsets.push(offset);
  const count = termsAt(station, samples[0].piece.screened, samples[0].row).length;
  const equations = new NormalEquations(count + offsets.length);
  const placesOf = (piece: BiasedPiece): number[] => piece.offsets.map((offset) => count + offsets.indexOf(offset));
  let [last, places]: [BiasedPiece | undefined, number[]] = [undefined, []];
  for (const { piece, row } of samples) {
    if (piece !== last) places = placesOf(piece);
    last = piece;
    const mapping = piece.screened.mapping[row];
    const terms = termsAt(station, piece.screened, row);
    for (let i = 0; i < count; i++) terms[i] *= mapping;
    equations.addWithOnes(terms, places, piece.stecTecu[row] + piece.knownTecu, 1 / (mapping * mapping));
  }
  const loose = isPolar(station) ? count - POLAR_BENDS : count;
  for (let term = 1; term < count; term++)
    equations.addPrior(term, term < loose ? TERM_SIGMA_TECU : POLAR_BEND_SIGMA_TECU);
  equations.eliminate(count);
  return { hour, equations, offsets };
}

export function hoursOf(pieces: readonly BiasedPiece[], station: Geodetic): Hour[] {
  return [...samplesByHour(pieces)].map(([hour, samples]) => hourOf(hour, samples, station));
}

/** The RMS misfit of an hour in VTEC, with the offsets at given values. */
export function misfitTecu({ equations, offsets }: Hour, offsetsTecu: Float64Array): number {
  const { matrix, right, squares, size, count } = equations;
  const terms = size - offsets.length;
  let sum = squares;
  for (let i = terms; i < size; i++) {
    const value = offsetsTecu[offsets[i - terms]];
    sum -= 2 * right[i] * value;
    for (let j = i; j < size; j++)
      sum += (i === j ? 1 : 2) * matrix[i * size + j] * value * offsetsTecu[offsets[j - terms]];
  }
  return Math.sqrt(Math.max(0, sum) / Math.max(1, count - terms));
}

/** The equations of all offsets. Hours that fit `earlierTecu` badly, as in a storm, count less. */
export function joinHours(
  hours: readonly Hour[],
  priors: readonly Prior[],
  earlierTecu?: Float64Array,
): NormalEquations {
  const total = new NormalEquations(priors.length);
  for (const [offset, { sigmaTecu, valueTecu = 0 }] of priors.entries()) {
    total.addPrior(offset, sigmaTecu);
    total.right[offset] += valueTecu / sigmaTecu ** 2;
  }
  for (const hour of hours) {
    const { equations, offsets } = hour;
    const variance = earlierTecu ? misfitTecu(hour, earlierTecu) ** 2 : 1;
    // The samples of one arc and hour share their errors, and count as one.
    const weight = SAMPLE_STEP_S / HOUR_S / (MIN_SIGMA_TECU ** 2 + variance);
    total.absorb(equations, equations.size - offsets.length, offsets, weight);
  }
  return total;
}

/** The offsets that fit best. */
export function fitOffsetsTecu(hours: readonly Hour[], priors: readonly Prior[]): Float64Array {
  let offsetsTecu = joinHours(hours, priors).solve().unknowns;
  for (let round = 0; round < 2; round++) offsetsTecu = joinHours(hours, priors, offsetsTecu).solve().unknowns;
  return offsetsTecu;
}

/** The formal error of one offset of a fit. */
export function offsetSigmaTecu(
  hours: readonly Hour[],
  priors: readonly Prior[],
  offsetsTecu: Float64Array,
  offset: number,
): number {
  const total = joinHours(hours, priors, offsetsTecu);
  total.right.fill(0)[offset] = 1;
  return Math.sqrt(total.solve().unknowns[offset]);
}
