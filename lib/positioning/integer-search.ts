import { L1_WAVELENGTH_M, L2_WAVELENGTH_M } from '../core/constants.js';
import { knownMean } from '../stats/distribution.js';
import { type ByLane, constantsOf, copyLanes, type Estimate, estimateOf, type Lanes, learn } from './float-lanes.js';
import { NARROW_LANE_M } from './lanes.js';
import type { PhaseArc } from './phase-arcs.js';
import { endOf } from './spans.js';

// A cost is −2 ln of a probability, up to a constant.

/** A part of a cycle on L1 and on L2. */
export type Fraction = readonly [first: number, second: number];

export const WHOLE: Fraction = [0, 0];

/** The whole cycles of an arc. Only their differences between arcs that overlap mean anything. */
export interface Integers {
  readonly cycles1: number;
  readonly cycles2: number;
  /** What its phases hold besides, if they are a quarter or a half of a cycle off those of most satellites. */
  readonly fractionCycles?: Fraction;
  /** How far from them the real-valued estimates lay, in wide-lane and in narrow-lane cycles. */
  readonly wideMissCycles: number;
  readonly narrowMissCycles: number;
}

/** A fraction that an arc may have, and its cost before the data is seen. */
export interface Choice {
  readonly fraction: Fraction;
  readonly cost: number;
}

export const ONLY_WHOLE: readonly Choice[] = [{ fraction: WHOLE, cost: 0 }];

export interface Candidate extends Omit<Integers, 'fractionCycles'> {
  readonly fraction: Fraction;
  readonly cost: number;
  /** How much more the next best costs. */
  readonly lead: number;
  /** Whether it lies within the errors of the estimate. */
  readonly fits: boolean;
}

export interface Solution {
  /** Having learnt the arcs that are fixed. */
  readonly lanes: Lanes;
  readonly fixed: ReadonlyMap<number, Candidate>;
}

export interface Search {
  /** An anchor takes the first of its choices. */
  readonly choicesOf: (place: number) => readonly Choice[];
  readonly minOdds: number;
}

const MAX_SIGMAS = 3.5;
const ANCHOR_TRIES = 3;
const IONOSPHERE_DEGREES = 6;

export function constantsOfCandidate({ cycles1, cycles2, fraction }: Candidate): ByLane<number> {
  return constantsOf(cycles1 + fraction[0], cycles2 + fraction[1]);
}

/**
 * The likeliest integers of an arc: a wide lane near its estimate, and then the L1 that fits the ionosphere-free phase.
 * A wrong wide lane leaves that phase half a cycle from any integer.
 */
export function bestCandidate({ means, variances }: Estimate, choices: readonly Choice[]): Candidate {
  const reach = Math.min(8, Math.ceil((4 * Math.sqrt(variances.free)) / NARROW_LANE_M));
  let lowest = Number.POSITIVE_INFINITY;
  let next = Number.POSITIVE_INFINITY;
  let wideLane = 0;
  let cycles1 = 0;
  let chosen = WHOLE;
  for (const { fraction, cost: before } of choices) {
    const wideCycles = means.wide - fraction[0] + fraction[1];
    for (let lane = Math.round(wideCycles) - 2; lane <= Math.round(wideCycles) + 2; lane++) {
      const wideCost = before + (wideCycles - lane) ** 2 / variances.wide;
      if (wideCost >= next) continue;
      const base = constantsOf(fraction[0], fraction[1] - lane);
      const floatCycles = (means.free - base.free) / NARROW_LANE_M;
      for (let cycles = Math.round(floatCycles) - reach; cycles <= Math.round(floatCycles) + reach; cycles++) {
        const phaseCost = wideCost + (NARROW_LANE_M * (floatCycles - cycles)) ** 2 / variances.free;
        if (phaseCost >= next) continue;
        const ionosphereM = means.split - base.split - cycles * (L1_WAVELENGTH_M - L2_WAVELENGTH_M);
        // Student's t, since the ionosphere has long tails.
        const cost =
          phaseCost + (IONOSPHERE_DEGREES + 1) * Math.log1p(ionosphereM ** 2 / variances.split / IONOSPHERE_DEGREES);
        next = Math.min(next, Math.max(cost, lowest));
        if (!(cost < lowest)) continue;
        lowest = cost;
        wideLane = lane;
        cycles1 = cycles;
        chosen = fraction;
      }
    }
  }
  const constants = constantsOf(cycles1 + chosen[0], cycles1 - wideLane + chosen[1]);
  const freeMissM = means.free - constants.free;
  const wideMissCycles = means.wide - constants.wide;
  const splitMissM = means.split - constants.split;
  return {
    cycles1,
    cycles2: cycles1 - wideLane,
    fraction: chosen,
    wideMissCycles,
    narrowMissCycles: freeMissM / NARROW_LANE_M,
    cost: lowest,
    lead: next - lowest,
    fits:
      freeMissM ** 2 <= MAX_SIGMAS ** 2 * variances.free &&
      wideMissCycles ** 2 <= MAX_SIGMAS ** 2 * variances.wide &&
      // Where fractions are in play, a large delay may be yet another.
      (choices.length === 1 || splitMissM ** 2 <= MAX_SIGMAS ** 2 * variances.split),
  };
}

/** Fixes the arcs of a group from an anchor on, the surest first. Each that is fixed sharpens the others. */
function fixFrom(before: Lanes, anchor: number, group: readonly number[], { choicesOf, minOdds }: Search): Solution {
  const lanes = copyLanes(before);
  const [open, fixed] = [new Set(group), new Map<number, Candidate>()];
  const { fraction } = choicesOf(anchor)[0];
  let place = anchor;
  let best: Candidate | undefined = {
    cycles1: 0,
    cycles2: 0,
    fraction,
    wideMissCycles: 0,
    narrowMissCycles: 0,
    cost: 0,
    lead: 0,
    fits: true,
  };
  while (best) {
    learn(lanes, place, constantsOfCandidate(best));
    fixed.set(place, best);
    open.delete(place);
    best = undefined;
    for (const other of open) {
      const found = bestCandidate(estimateOf(lanes, other), choicesOf(other));
      if (found.fits && found.lead >= (best?.lead ?? 2 * Math.log(minOdds))) [best, place] = [found, other];
    }
  }
  return { lanes, fixed };
}

/** The places of arcs that are linked by overlaps, the longest and highest first. */
export function groupsOf(arcs: readonly PhaseArc[]): number[][] {
  const groups: number[][] = [];
  let end = 0;
  for (const place of [...arcs.keys()].sort((a, b) => arcs[a].firstEpoch - arcs[b].firstEpoch)) {
    if (arcs[place].firstEpoch >= end) groups.push([]);
    groups[groups.length - 1].push(place);
    end = Math.max(end, endOf(arcs[place]));
  }
  const weights = arcs.map(({ up }) => up.length * knownMean(up) ** 2);
  return groups.map((group) => group.sort((a, b) => weights[b] - weights[a]));
}

/** Fixes all the arcs that are sure enough, group by group. */
export function searchIntegers(float: Lanes, groups: readonly (readonly number[])[], search: Search): Solution {
  let lanes = float;
  const fixed = new Map<number, Candidate>();
  for (const group of groups) {
    let best: Solution = { lanes, fixed: new Map() };
    // An anchor that is itself off by a part of a cycle agrees with nothing.
    for (const anchor of group.slice(0, ANCHOR_TRIES)) {
      const tried = fixFrom(lanes, anchor, group, search);
      if (tried.fixed.size > Math.max(1, best.fixed.size)) best = tried;
      if (2 * best.fixed.size > group.length) break;
    }
    lanes = best.lanes;
    for (const [place, found] of best.fixed) fixed.set(place, found);
  }
  return { lanes, fixed };
}
