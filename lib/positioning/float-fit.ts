import { newColumn } from '../core/columns.js';
import type { Directions } from '../core/sky.js';
import { troposphereMapping } from '../core/troposphere.js';
import { Gaussian } from '../stats/gaussian.js';
import { dot } from '../stats/regression.js';
import { EpochWalk, type Span } from './spans.js';

/** What a combination of single differences is taken to hold, besides a clock at every epoch. */
export interface FloatModel {
  /** A constant for each arc. These are the first unknowns. */
  readonly hasConstants: boolean;
  /** The rover's east, north and up follow them, and then the zenith delay every two hours, give or take this. */
  readonly zenithSigmaM?: number;
  /** How far off the rover may be. By default, any way. */
  readonly positionSigmaM?: number;
  /** Only every so many epochs are used. */
  readonly stride?: number;
  /** The least noise at the zenith that is believed, in the unit of the values. */
  readonly leastSigma: number;
  readonly intervalS: number;
}

export interface FloatFit {
  readonly unknowns: Gaussian;
  /** The noise at the zenith, from the residuals. It grows as 1/sin(elevation). */
  readonly sigma: number;
}

const ZENITH_STEP_S = 7200;
/** Multipath and weather change slowly: data closer in time than this says little that is new. */
const MEMORY_S = 300;
/** Of constants and coordinates, which are small by then. */
const LOOSE_SIGMA = 30;
const MAX_TERMS = 6;

/** Normal equations in which each epoch's clock is eliminated, which is the same as differencing between satellites. */
class ClocklessEquations {
  /** Until `mirror`, a product of two unknowns is added on one side of the diagonal only, and that may be either. */
  readonly matrix: Float64Array;
  readonly right: Float64Array;
  squares = 0;
  degrees = 0;
  /** The unknowns and factors of the observation in hand. */
  readonly at: Int32Array = new Int32Array(MAX_TERMS);
  readonly factors: Float64Array = new Float64Array(MAX_TERMS);
  private readonly sums: Float64Array;
  private readonly isTouched: Uint8Array;
  private readonly touched: Int32Array;
  private touchedCount = 0;
  private weightSum = 0;
  private valueSum = 0;

  constructor(size: number) {
    this.matrix = newColumn(size * size);
    this.right = new Float64Array(size);
    this.sums = new Float64Array(size);
    this.isTouched = new Uint8Array(size);
    this.touched = new Int32Array(size);
  }

  add(terms: number, value: number, weight: number): void {
    const { at, factors, matrix, right } = this;
    for (let i = 0; i < terms; i++) {
      const weighted = weight * factors[i];
      const row = at[i] * right.length;
      for (let j = 0; j <= i; j++) matrix[row + at[j]] += weighted * factors[j];
      right[at[i]] += weighted * value;
      this.sums[at[i]] += weighted;
      if (!this.isTouched[at[i]]) this.touched[this.touchedCount++] = at[i];
      this.isTouched[at[i]] = 1;
    }
    this.squares += weight * value * value;
    this.weightSum += weight;
    this.valueSum += weight * value;
    this.degrees++;
  }

  endEpoch(): void {
    const { matrix, right, sums, touched, touchedCount } = this;
    for (let i = 0; i < touchedCount; i++) {
      const share = sums[touched[i]] / this.weightSum;
      const row = touched[i] * right.length;
      for (let j = 0; j <= i; j++) matrix[row + touched[j]] -= share * sums[touched[j]];
      right[touched[i]] -= share * this.valueSum;
    }
    for (let i = 0; i < touchedCount; i++) sums[touched[i]] = this.isTouched[touched[i]] = 0;
    this.squares -= (this.valueSum * this.valueSum) / this.weightSum;
    this.degrees--;
    this.touchedCount = this.weightSum = this.valueSum = 0;
  }

  mirror(): void {
    const { matrix } = this;
    const size = this.right.length;
    for (let i = 0; i < size; i++)
      for (let j = 0; j < i; j++) matrix[i * size + j] = matrix[j * size + i] += matrix[i * size + j];
  }
}

/** Which unknowns an observation has, and its weight. */
interface Terms {
  readonly hasConstants: boolean;
  readonly hasGeometry: boolean;
  /** The number of the rover's first coordinate among the unknowns. */
  readonly position: number;
  /** The time of the first zenith delay. */
  readonly startGpsS: number;
  readonly zenithWeight: number;
}

function addEpoch(
  equations: ClocklessEquations,
  { places, rows, count }: EpochWalk,
  arcs: readonly (Span & Directions)[],
  columns: readonly Float64Array[],
  { hasConstants, hasGeometry, position, startGpsS, zenithWeight }: Terms,
): void {
  const { at, factors } = equations;
  for (let i = 0; i < count; i++) {
    const place = places[i];
    const row = rows[i];
    const arc = arcs[place];
    const up = arc.up[row];
    let terms = 0;
    if (hasGeometry) {
      const steps = (arc.timeGpsS[row] - startGpsS) / ZENITH_STEP_S;
      const step = Math.floor(steps);
      const mapping = troposphereMapping(up);
      for (; terms < 5; terms++) at[terms] = position + terms + (terms < 3 ? 0 : step);
      factors[0] = -arc.east[row];
      factors[1] = -arc.north[row];
      factors[2] = -up;
      factors[4] = mapping * (steps - step);
      factors[3] = mapping - factors[4];
    }
    at[terms] = place;
    factors[terms] = 1;
    equations.add(hasConstants ? terms + 1 : terms, columns[place][row], zenithWeight * up * up);
  }
  equations.endEpoch();
}

/** Least squares on one column of each arc, with real numbers for the ambiguities. */
export function fitFloat(
  arcs: readonly (Span & Directions)[],
  columns: readonly Float64Array[],
  model: FloatModel,
): FloatFit {
  const { hasConstants, zenithSigmaM, leastSigma, positionSigmaM = LOOSE_SIGMA, stride = 1 } = model;
  const startGpsS = Math.min(...arcs.map(({ timeGpsS }) => timeGpsS[0]));
  const spanS = Math.max(...arcs.map(({ timeGpsS }) => timeGpsS[timeGpsS.length - 1])) - startGpsS;
  const position = hasConstants ? arcs.length : 0;
  const size = position + (zenithSigmaM === undefined ? 0 : 5 + Math.floor(spanS / ZENITH_STEP_S));
  const equations = new ClocklessEquations(size);
  const { matrix, right } = equations;
  const share = Math.min(1, (stride * model.intervalS) / MEMORY_S);
  const terms = {
    hasConstants,
    hasGeometry: zenithSigmaM !== undefined,
    position,
    startGpsS,
    zenithWeight: share / leastSigma ** 2,
  };
  for (const walk = new EpochWalk(arcs, columns, stride); walk.next(); )
    addEpoch(equations, walk, arcs, columns, terms);
  equations.mirror();
  for (let i = 0; i < size; i++)
    matrix[i * (size + 1)] +=
      (i < position ? LOOSE_SIGMA : i < position + 3 ? positionSigmaM : (zenithSigmaM as number)) ** -2;

  const unknowns = Gaussian.fromNormal(matrix, right);
  const excess = Math.max(
    1,
    (equations.squares - dot(unknowns.mean, right)) / share / Math.max(1, equations.degrees - size),
  );
  return { unknowns: unknowns.copy(excess), sigma: leastSigma * Math.sqrt(excess) };
}
