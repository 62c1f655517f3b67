import { newColumn } from '../core/columns.js';
import { L1_WAVELENGTH_M, L2_WAVELENGTH_M } from '../core/constants.js';
import { knownMean } from '../stats/distribution.js';
import type { Gaussian } from '../stats/gaussian.js';
import { fitFloat } from './float-fit.js';
import { ionosphereFreeM, L2_EXCESS, WIDE_LANE_M, wideLaneM } from './lanes.js';
import type { PhaseArc } from './phase-arcs.js';

/** Melbourne-Wübbena, in cycles; then the ionosphere-free and the geometry-free phase, in metres. */
const LANE_NAMES = ['wide', 'free', 'split'] as const;
export type LaneName = (typeof LANE_NAMES)[number];
export type ByLane<Value> = Readonly<Record<LaneName, Value>>;

/** Each arc's constant in one combination, and the variance of what no length of arc averages out. */
export interface Lane {
  readonly unknowns: Gaussian;
  readonly floors: readonly number[];
}

export type Lanes = ByLane<Lane>;

/** What is known of one arc's constants. */
export interface Estimate {
  readonly means: ByLane<number>;
  readonly variances: ByLane<number>;
}

export interface LaneOptions {
  readonly lengthKm: number;
  readonly intervalS: number;
}

/** A typical mean gradient of the delay on L1. It only tells on short baselines, and a storm overrules it. */
const IONOSPHERE_M_PER_KM = 0.002;
/** Enough for a smooth ionosphere. */
const SMOOTH_STEP_S = 120;

export function byLane<Value>(make: (name: LaneName) => Value): ByLane<Value> {
  return { wide: make('wide'), free: make('free'), split: make('split') };
}

/** What some cycles on L1 and L2 add to each lane. */
export function constantsOf(cycles1: number, cycles2: number): ByLane<number> {
  const first = L1_WAVELENGTH_M * cycles1;
  const second = L2_WAVELENGTH_M * cycles2;
  return { wide: cycles1 - cycles2, free: ionosphereFreeM(first, second), split: first - second };
}

function lanesOf({ phase1M, phase2M, codeM }: PhaseArc): ByLane<Float64Array> {
  const { wide, free, split } = byLane(() => newColumn(phase1M.length));
  for (let i = 0; i < phase1M.length; i++) {
    wide[i] = (wideLaneM(phase1M[i], phase2M[i]) - codeM[i]) / WIDE_LANE_M;
    free[i] = ionosphereFreeM(phase1M[i], phase2M[i]);
    split[i] = phase1M[i] - phase2M[i];
  }
  return { wide, free, split };
}

/**
 * The constants of all arcs as real numbers, twice. `loose` assumes next to nothing of the ionosphere. `sharp` takes
 * off the part of it that acts as a shift and a zenith delay do, which on most days leaves a centimetre.
 */
export function floatLanes(
  arcs: readonly PhaseArc[],
  { lengthKm, intervalS }: LaneOptions,
): { loose: Lanes; sharp: Lanes; misfitM: number } {
  const model = { hasConstants: true, intervalS };
  const byArc = arcs.map(lanesOf);
  const { wide: wideCycles, free: freeM, split: splitsM } = byLane((name) => byArc.map((lanes) => lanes[name]));
  const wide = fitFloat(arcs, wideCycles, { ...model, leastSigma: 0.15 });
  const free = fitFloat(arcs, freeM, {
    ...model,
    leastSigma: 0.004,
    zenithSigmaM: 0.002 + 0.0004 * lengthKm,
  });
  const split = fitFloat(arcs, splitsM, { ...model, leastSigma: 0.001 });
  const smooth = fitFloat(arcs, splitsM, {
    ...model,
    leastSigma: 0.003,
    // The first terms are for antennas that differ.
    zenithSigmaM: 0.004 + 0.0005 * lengthKm,
    positionSigmaM: 0.02 + 0.001 * lengthKm,
    stride: Math.ceil(SMOOTH_STEP_S / intervalS),
  });
  const slants = arcs.map(({ up }) => 1 / knownMean(up));
  const lane = ({ unknowns }: { unknowns: Gaussian }, errors: (slant: number, arc: PhaseArc) => number[]): Lane => ({
    unknowns,
    floors: arcs.map((arc, place) => Math.hypot(...errors(slants[place], arc)) ** 2),
  });
  const loose = {
    wide: lane(wide, (_, arc) => [arc.hasMixedCodes ? 0.3 : 0.1]),
    free: lane(free, (slant) => [0.004, 0.4 * free.sigma * slant]),
    split: lane(split, (slant) => [0.004, L2_EXCESS * IONOSPHERE_M_PER_KM * lengthKm, 1.5 * split.sigma * slant]),
  };
  const sharp = {
    wide: lane(wide, (slant, arc) => [arc.hasMixedCodes ? 0.3 : 0.05 * slant]),
    free: loose.free,
    split: lane(smooth, (slant) => [0.004, 0.0002 * lengthKm, smooth.sigma * slant]),
  };
  return { loose, sharp, misfitM: free.sigma };
}

/** A copy, in which each lane's errors may be scaled. */
export function copyLanes(lanes: Lanes, scales?: ByLane<number>): Lanes {
  return byLane((name) => {
    const { unknowns, floors } = lanes[name];
    const scale = (scales?.[name] ?? 1) ** 2;
    return { unknowns: unknowns.copy(scale), floors: floors.map((floor) => floor * scale) };
  });
}

/** Tells the lanes, in place, the constants of one arc. */
export function learn(lanes: Lanes, place: number, constants: ByLane<number>): void {
  for (const name of LANE_NAMES) lanes[name].unknowns.observe(place, constants[name], lanes[name].floors[place]);
}

export function estimateOf({ wide, free, split }: Lanes, place: number): Estimate {
  return {
    means: { wide: wide.unknowns.mean[place], free: free.unknowns.mean[place], split: split.unknowns.mean[place] },
    variances: {
      wide: wide.unknowns.variance(place) + wide.floors[place],
      free: free.unknowns.variance(place) + free.floors[place],
      split: split.unknowns.variance(place) + split.floors[place],
    },
  };
}

/** The estimate of an arc had the lanes learnt the constants of all the others, but not its own. */
export function estimateWithout(lanes: Lanes, place: number, learnt: ByLane<number>): Estimate {
  const gains = byLane((name) => 1 / (1 - lanes[name].unknowns.variance(place) / lanes[name].floors[place]));
  return {
    means: byLane((name) => learnt[name] + gains[name] * (lanes[name].unknowns.mean[place] - learnt[name])),
    variances: byLane((name) => gains[name] * lanes[name].floors[place]),
  };
}
