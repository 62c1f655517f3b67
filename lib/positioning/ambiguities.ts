import { L1_WAVELENGTH_M, L2_WAVELENGTH_M } from '../core/constants.js';
import { knownMean } from '../stats/distribution.js';
import type { Gaussian } from '../stats/gaussian.js';
import { fitFloat } from './float-fit.js';
import { ionosphereFreeM, L2_EXCESS, NARROW_LANE_M, WIDE_LANE_M, wideLaneM } from './lanes.js';
import type { PhaseArc } from './phase-arcs.js';
import { endOf } from './spans.js';

/** The whole cycles of an arc. Only their differences between arcs that overlap mean anything. */
export interface Integers {
  readonly cycles1: number;
  readonly cycles2: number;
  /** How far from them the real-valued estimates lay, in wide-lane and in narrow-lane cycles. */
  readonly wideMissCycles: number;
  readonly narrowMissCycles: number;
}

export interface FixOptions {
  readonly lengthKm: number;
  readonly intervalS: number;
  readonly minOdds: number;
  /** The two ends have different classes of code. */
  readonly hasMixedCodes: boolean;
}

/** Each arc's constant in one combination, and the variance of what no length of arc averages out. */
interface Lane {
  readonly unknowns: Gaussian;
  readonly floors: readonly number[];
}

interface Lanes {
  /** Melbourne-Wübbena, in cycles. */
  readonly wide: Lane;
  /** Ionosphere-free and geometry-free, in metres. */
  readonly free: Lane;
  readonly split: Lane;
}

interface Candidate extends Integers {
  readonly place: number;
  /** Twice the logarithm of its odds against the next best. */
  readonly lead: number;
}

const MAX_SIGMAS = 3.5;
const ANCHOR_TRIES = 3;
/** A typical mean gradient of the delay on L1. It only tells on short baselines, and a storm overrules it. */
const IONOSPHERE_M_PER_KM = 0.002;
const IONOSPHERE_DEGREES = 6;

function floatLanes(arcs: readonly PhaseArc[], { lengthKm, intervalS, hasMixedCodes }: FixOptions): Lanes {
  const columns = (combine: (phase1M: number, phase2M: number, codeM: number) => number): Float64Array[] =>
    arcs.map(({ phase1M, phase2M, codeM }) => phase1M.map((first, i) => combine(first, phase2M[i], codeM[i])));
  const model = { hasConstants: true, intervalS };
  const wide = fitFloat(
    arcs,
    columns((first, second, codeM) => (wideLaneM(first, second) - codeM) / WIDE_LANE_M),
    { ...model, leastSigma: 0.15 },
  );
  const free = fitFloat(arcs, columns(ionosphereFreeM), {
    ...model,
    leastSigma: 0.004,
    zenithSigmaM: 0.002 + 0.0004 * lengthKm,
  });
  const split = fitFloat(
    arcs,
    columns((first, second) => first - second),
    { ...model, leastSigma: 0.001 },
  );
  const slants = arcs.map(({ up }) => 1 / knownMean(up));
  const ionosphereM = L2_EXCESS * IONOSPHERE_M_PER_KM * lengthKm;
  return {
    wide: { ...wide, floors: slants.map(() => (hasMixedCodes ? 0.3 : 0.1) ** 2) },
    free: { ...free, floors: slants.map((slant) => 0.004 ** 2 + (0.4 * free.sigma * slant) ** 2) },
    split: {
      ...split,
      floors: slants.map((slant) => 0.004 ** 2 + ionosphereM ** 2 + (1.5 * split.sigma * slant) ** 2),
    },
  };
}

function constantsOf(cycles1: number, cycles2: number): Record<keyof Lanes, number> {
  const [first, second] = [L1_WAVELENGTH_M * cycles1, L2_WAVELENGTH_M * cycles2];
  return { wide: cycles1 - cycles2, free: ionosphereFreeM(first, second), split: first - second };
}

/**
 * The likeliest integers of an arc: a wide lane near its estimate, and then the L1 that fits the ionosphere-free phase.
 * A wrong wide lane leaves that phase half a cycle from any integer. Undefined if even the best does not fit.
 */
function bestIntegers({ wide, free, split }: Lanes, place: number): Candidate | undefined {
  const [wideVariance, freeVariance, splitVariance] = [wide, free, split].map(
    (lane) => lane.unknowns.variance(place) + lane.floors[place],
  );
  const [wideCycles, freeM, splitM] = [wide, free, split].map(({ unknowns }) => unknowns.mean[place]);
  const reach = Math.min(8, Math.ceil((4 * Math.sqrt(freeVariance)) / NARROW_LANE_M));
  let [lowest, next, wideLane, cycles1] = [Number.POSITIVE_INFINITY, Number.POSITIVE_INFINITY, 0, 0];
  for (let lane = Math.round(wideCycles) - 2; lane <= Math.round(wideCycles) + 2; lane++) {
    const base = constantsOf(0, -lane);
    const floatCycles = (freeM - base.free) / NARROW_LANE_M;
    for (let cycles = Math.round(floatCycles) - reach; cycles <= Math.round(floatCycles) + reach; cycles++) {
      const ionosphereM = splitM - base.split - cycles * (L1_WAVELENGTH_M - L2_WAVELENGTH_M);
      const cost =
        (wideCycles - lane) ** 2 / wideVariance +
        (NARROW_LANE_M * (floatCycles - cycles)) ** 2 / freeVariance +
        // Student's t, since the ionosphere has long tails.
        (IONOSPHERE_DEGREES + 1) * Math.log1p(ionosphereM ** 2 / splitVariance / IONOSPHERE_DEGREES);
      next = Math.min(next, Math.max(cost, lowest));
      if (cost < lowest) [lowest, wideLane, cycles1] = [cost, lane, cycles];
    }
  }
  const freeMissM = freeM - constantsOf(cycles1, cycles1 - wideLane).free;
  const wideMissCycles = wideCycles - wideLane;
  if (freeMissM ** 2 > MAX_SIGMAS ** 2 * freeVariance || wideMissCycles ** 2 > MAX_SIGMAS ** 2 * wideVariance)
    return undefined;
  return {
    place,
    cycles1,
    cycles2: cycles1 - wideLane,
    wideMissCycles,
    narrowMissCycles: freeMissM / NARROW_LANE_M,
    lead: next - lowest,
  };
}

/** Fixes the arcs of a group from an anchor on, the surest first. Each that is fixed sharpens the others. */
function fixFrom(
  before: Lanes,
  anchor: number,
  group: readonly number[],
  minOdds: number,
): { lanes: Lanes; fixed: Candidate[] } {
  const copy = (lane: Lane): Lane => ({ ...lane, unknowns: lane.unknowns.copy() });
  const lanes = { wide: copy(before.wide), free: copy(before.free), split: copy(before.split) };
  const [open, fixed]: [Set<number>, Candidate[]] = [new Set(group), []];
  let best: Candidate | undefined = {
    place: anchor,
    cycles1: 0,
    cycles2: 0,
    wideMissCycles: 0,
    narrowMissCycles: 0,
    lead: 0,
  };
  while (best) {
    const { place } = best;
    const constants = constantsOf(best.cycles1, best.cycles2);
    for (const name of ['wide', 'free', 'split'] as const)
      lanes[name].unknowns.observe(place, constants[name], lanes[name].floors[place]);
    fixed.push(best);
    open.delete(place);
    best = undefined;
    for (const other of open) {
      const found = bestIntegers(lanes, other);
      if (found && found.lead >= (best?.lead ?? 2 * Math.log(minOdds))) best = found;
    }
  }
  return { lanes, fixed };
}

/** The places of arcs that are linked by overlaps. */
function groupsOf(arcs: readonly PhaseArc[]): number[][] {
  const groups: number[][] = [];
  let end = 0;
  for (const place of [...arcs.keys()].sort((a, b) => arcs[a].firstEpoch - arcs[b].firstEpoch)) {
    if (arcs[place].firstEpoch >= end) groups.push([]);
    groups[groups.length - 1].push(place);
    end = Math.max(end, endOf(arcs[place]));
  }
  return groups;
}

/** The integers of each arc, or undefined where they are in doubt; and the rover's east, north and up that they imply. */
export function fixAmbiguities(
  arcs: readonly PhaseArc[],
  options: FixOptions,
): { integers: (Integers | undefined)[]; moveM: number[] } {
  let lanes = floatLanes(arcs, options);
  const integers = new Array<Integers | undefined>(arcs.length).fill(undefined);
  const weights = arcs.map(({ up }) => up.length * knownMean(up) ** 2);
  for (const group of groupsOf(arcs)) {
    let best = { lanes, fixed: [] as Candidate[] };
    // An anchor that is itself off by a part of a cycle agrees with nothing.
    for (const anchor of group.sort((a, b) => weights[b] - weights[a]).slice(0, ANCHOR_TRIES)) {
      const tried = fixFrom(lanes, anchor, group, options.minOdds);
      if (tried.fixed.length > Math.max(1, best.fixed.length)) best = tried;
      if (2 * best.fixed.length > group.length) break;
    }
    lanes = best.lanes;
    for (const { place, lead, ...found } of best.fixed) integers[place] = found;
  }
  return { integers, moveM: [...lanes.free.unknowns.mean.subarray(arcs.length, arcs.length + 3)] };
}
