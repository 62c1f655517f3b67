import type { ScreenedArc } from '../arcs/screen.js';
import { toRadians, turnDeg } from '../core/angles.js';
import { lowerBound } from '../core/columns.js';
import type { Geodetic } from '../core/geodesy.js';
import { NormalEquations } from '../stats/normal-equations.js';

// A code bias adds the same to a ray at any elevation, and the ionosphere adds more to low rays. So the two can be
// told apart, given that VTEC is smooth: in each hour it is fitted as a polynomial in place and time.

/** An arc's levelled slant TEC, and the unknown offsets that are still in it. */
export interface BiasedArc {
  readonly screened: ScreenedArc;
  readonly stecTecu: Float64Array;
  /** Indices into the list of offsets. */
  readonly offsets: readonly number[];
}

const BLOCK_S = 3600;
const SAMPLE_STEP_S = 600;
const TERMS = 8;
/** Pierce points lie within about this many degrees of the station. */
const SPAN_DEG = 8;
/** Loose enough not to bind, but it keeps an hour with few satellites solvable. */
const TERM_SIGMA_TECU = 100;
/** No hour counts as better than this: levelling errors last a whole arc and do not average out. */
const MIN_SIGMA_TECU = 0.5;

interface Sample {
  readonly arc: BiasedArc;
  readonly row: number;
}

function samplesByBlock(arcs: readonly BiasedArc[]): Map<number, Sample[]> {
  const blocks = new Map<number, Sample[]>();
  for (const arc of arcs) {
    const { timeGpsS } = arc.screened.arc;
    for (let row = 0; row < timeGpsS.length; row = lowerBound(timeGpsS, timeGpsS[row] + SAMPLE_STEP_S - 1)) {
      if (Number.isNaN(arc.stecTecu[row])) continue;
      const block = Math.floor(timeGpsS[row] / BLOCK_S);
      const samples = blocks.get(block) ?? [];
      samples.push({ arc, row });
      blocks.set(block, samples);
    }
  }
  return blocks;
}

/** One hour's equations for the offsets that occur in it, with its own polynomial eliminated. */
function blockEquations(
  samples: readonly Sample[],
  station: Geodetic,
): { equations: NormalEquations; offsets: number[] } {
  const offsets = [...new Set(samples.flatMap(({ arc }) => arc.offsets))];
  const equations = new NormalEquations(TERMS + offsets.length);
  const design = new Float64Array(equations.size);
  const eastPerDeg = Math.cos(toRadians(station.latDeg)) / SPAN_DEG;
  for (const { arc, row } of samples) {
    const { mapping, ippLatDeg, ippLonDeg } = arc.screened;
    const north = (ippLatDeg[row] - station.latDeg) / SPAN_DEG;
    const east = turnDeg(station.lonDeg, ippLonDeg[row]) * eastPerDeg;
    const time = (arc.screened.arc.timeGpsS[row] % BLOCK_S) / BLOCK_S - 0.5;
    const terms = [1, north, east, time, north * north, north * time, east * time, time * time];
    for (let i = 0; i < design.length; i++) design[i] = i < TERMS ? terms[i] * mapping[row] : 0;
    for (const offset of arc.offsets) design[TERMS + offsets.indexOf(offset)] = 1;
    equations.add(design, arc.stecTecu[row], 1 / mapping[row] ** 2);
  }
  for (let term = 1; term < TERMS; term++) equations.addPrior(term, TERM_SIGMA_TECU);
  equations.eliminate(TERMS);
  return { equations, offsets };
}

/** The mean squared misfit of an hour, with the offsets at given values. */
function misfit({ matrix, right, squares, size, count }: NormalEquations, valuesTecu: readonly number[]): number {
  let sum = squares;
  for (let i = TERMS; i < size; i++) {
    sum -= 2 * right[i] * valuesTecu[i - TERMS];
    for (let j = i; j < size; j++)
      sum += (i === j ? 1 : 2) * matrix[i * size + j] * valuesTecu[i - TERMS] * valuesTecu[j - TERMS];
  }
  return sum / Math.max(1, count - TERMS);
}

/** The offsets, each known beforehand to be zero give or take its sigma. Hours that fit badly, as in a storm, count less. */
export function fitOffsetsTecu(
  arcs: readonly BiasedArc[],
  priorSigmasTecu: readonly number[],
  station: Geodetic,
): Float64Array {
  const blocks = [...samplesByBlock(arcs).values()].map((samples) => blockEquations(samples, station));
  let solution: Float64Array | undefined;
  for (let round = 0; round < 3; round++) {
    const total = new NormalEquations(priorSigmasTecu.length);
    for (const [offset, sigmaTecu] of priorSigmasTecu.entries()) total.addPrior(offset, sigmaTecu);
    for (const { equations, offsets } of blocks) {
      const variance = solution
        ? misfit(
            equations,
            offsets.map((offset) => (solution as Float64Array)[offset]),
          )
        : 1;
      // The samples of one arc and hour share their errors, and count as one.
      total.absorb(equations, TERMS, offsets, SAMPLE_STEP_S / BLOCK_S / (MIN_SIGMA_TECU ** 2 + Math.max(0, variance)));
    }
    solution = total.solve().unknowns;
  }
  return solution as Float64Array;
}
