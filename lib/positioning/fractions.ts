import { sum } from 'simple-statistics';
import { groupBy } from '../core/columns.js';
import { dot } from '../stats/regression.js';
import {
  type ByLane,
  byLane,
  constantsOf,
  type Estimate,
  estimateOf,
  estimateWithout,
  type Lanes,
} from './float-lanes.js';
import {
  bestCandidate,
  type Choice,
  constantsOfCandidate,
  type Fraction,
  type Solution,
  searchIntegers,
  WHOLE,
} from './integer-search.js';
import type { PhaseArc } from './phase-arcs.js';

// A quarter of a cycle on one carrier, together with a whole one on both, moves the ionosphere-free phase by 13 mm
// only. It passes for 17 cm of ionosphere. But it also moves the wide lane by a quarter, and unlike the ionosphere it
// is the same for a satellite wherever that is in the sky. So each way to be off is tried as a model of all the arcs.

/** The fractions that arcs may have against one another. The first is none. */
export type Model = readonly Fraction[];

const QUARTERS = [0.25, -0.25, 0.5];
export const NO_FRACTIONS: Model = [WHOLE];
export const HALVES_ON_BOTH: Model = [WHOLE, [0, 0.5], [0.5, 0], [0.5, 0.5]];
export const MODELS: readonly Model[] = [
  [WHOLE, ...QUARTERS.map((part): Fraction => [0, part])],
  [WHOLE, ...QUARTERS.map((part): Fraction => [part, 0])],
  HALVES_ON_BOTH,
];

/** Each arc as the others predict it, with the errors that the fixed ones bear out. */
export interface Predictions {
  readonly estimates: readonly Estimate[];
  /** Those errors over the ones that were assumed. */
  readonly scales: ByLane<number>;
}

/** How well a model explains all arcs. */
export interface Verdict {
  readonly model: Model;
  readonly cost: number;
  readonly scales: ByLane<number>;
  /** For each arc, the fractions at the costs that the other arcs give them. Its likeliest is first. */
  readonly choices: readonly (readonly Choice[])[];
}

const SCALE_LIMITS: ByLane<readonly [number, number]> = { wide: [0.35, 1.3], free: [0.6, 1.5], split: [0.5, 1.3] };
/** The assumed errors count as much as this many arcs do. */
const PRIOR_ARCS = 3;
/** An arc that costs more than this fits nothing, and speaks for no model. */
const OUTLIER_COST = 36;
/** The chance that an arc has a fraction of its own, and not its satellite's. */
const STRAY_CHANCE = 0.1;
/** Half cycles on both carriers are all but unknown, and show only in the ionosphere-free phase, which weather moves too. */
const RARE_MODEL_COST = 40;
const LEAST_SHARE = 0.003;
const ROUNDS = 3;
/** While a model is being tried, this keeps weak arcs from taking any fraction that their noise suggests. */
const TRIAL_COST = 4;

/** The cost of an arc's best integers, if it has a given fraction. */
export function costOf(estimate: Estimate, fraction: Fraction): number {
  return bestCandidate(estimate, [{ fraction, cost: 0 }]).cost;
}

export function predictArcs({ lanes, fixed }: Solution, count: number): Predictions {
  const learnt = new Map([...fixed].map(([place, found]) => [place, constantsOfCandidate(found)]));
  const assumed = Array.from({ length: count }, (_, place) => {
    const constants = learnt.get(place);
    return constants ? estimateWithout(lanes, place, constants) : estimateOf(lanes, place);
  });
  const scales = byLane((name) => {
    // By the mean size of the misses, which a few odd arcs move less than the squares.
    const misses = [...learnt].map(([place, constants]) => {
      const { means, variances } = assumed[place];
      return Math.min(3, Math.sqrt(((Math.PI / 2) * (means[name] - constants[name]) ** 2) / variances[name]));
    });
    const [least, most] = SCALE_LIMITS[name];
    return Math.min(most, Math.max(least, (sum(misses) + PRIOR_ARCS) / (misses.length + PRIOR_ARCS)));
  });
  const estimates = assumed.map(({ means, variances }) => ({
    means,
    variances: byLane((name) => variances[name] * scales[name] ** 2),
  }));
  return { estimates, scales };
}

/** Fractions are only known against one another, so in each group the commonest is taken for none. */
function centred(
  estimates: readonly Estimate[],
  { fixed }: Solution,
  groups: readonly (readonly number[])[],
  model: Model,
): Estimate[] {
  const result = [...estimates];
  for (const group of groups) {
    const counts = model.map((one) => group.filter((place) => fixed.get(place)?.fraction === one).length);
    const shift = constantsOf(...model[counts.indexOf(Math.max(...counts))]);
    for (const place of group)
      result[place] = { ...estimates[place], means: byLane((name) => estimates[place].means[name] - shift[name]) };
  }
  return result;
}

/** Scales some weights, in place, to a sum of one. */
function normalise(weights: number[]): number[] {
  const total = sum(weights);
  for (let k = 0; k < weights.length; k++) weights[k] /= total;
  return weights;
}

/** The arcs of one satellite: gives their cost, writes the chances of each, and adds what they say of the shares to `counts`. */
function poolFamily(
  family: readonly number[],
  likelihoods: readonly number[][],
  shares: readonly number[],
  chances: number[][],
  counts: number[],
): number {
  const terms: number[][] = [];
  const weights = shares.slice();
  let cost = 0;
  for (const place of family) {
    const stray = STRAY_CHANCE * dot(shares, likelihoods[place]);
    const own = likelihoods[place].slice();
    for (let k = 0; k < own.length; k++) own[k] = (1 - STRAY_CHANCE) * own[k] + stray;
    cost -= 2 * Math.log(dot(weights, own));
    for (let k = 0; k < own.length; k++) weights[k] *= own[k];
    normalise(weights);
    terms.push(own);
  }
  for (const [i, place] of family.entries()) {
    const own = terms[i];
    for (let k = 0; k < own.length; k++) own[k] = weights[k] / own[k];
    const byOthers = normalise(own);
    for (let k = 0; k < own.length; k++) byOthers[k] = (1 - STRAY_CHANCE) * byOthers[k] + STRAY_CHANCE * shares[k];
    chances[place] = byOthers;
    const total = dot(byOthers, likelihoods[place]) * family.length;
    for (let k = 0; k < counts.length; k++) counts[k] += (byOthers[k] * likelihoods[place][k]) / total;
  }
  return cost;
}

/**
 * From the likelihood of each fraction for each arc: the cost of them all, and each arc's chances as the others give
 * them. The share of satellites that have each fraction is fitted by expectation and maximisation.
 */
function pool(likelihoods: readonly number[][], families: readonly number[][]): { cost: number; chances: number[][] } {
  const chances = new Array<number[]>(likelihoods.length);
  let shares = normalise(likelihoods[0].map(() => 1));
  let cost = 0;
  for (let round = 0; round < ROUNDS; round++) {
    const counts = shares.map(() => LEAST_SHARE * families.length);
    cost = 0;
    for (const family of families) cost += poolFamily(family, likelihoods, shares, chances, counts);
    shares = normalise(counts);
  }
  return { cost, chances };
}

/** Judges a model by how well the arcs predict one another. */
export function judge(arcs: readonly PhaseArc[], { estimates, scales }: Predictions, model: Model): Verdict {
  const likelihoods = estimates.map((estimate) =>
    model.map((fraction) => Math.exp(-costOf(estimate, fraction) / 2) + Math.exp(-OUTLIER_COST / 2)),
  );
  const families = [...groupBy(arcs.keys(), (place) => arcs[place].satellite + arcs[place].tracking).values()];
  const { cost, chances } = pool(likelihoods, families);
  const choices = chances.map((own, place) =>
    [...model.keys()]
      .sort((a, b) => own[b] * likelihoods[place][b] - own[a] * likelihoods[place][a])
      .map((k) => ({ fraction: model[k], cost: -2 * Math.log(own[k]) })),
  );
  // Wider errors excuse larger misses, at this price.
  const widths = estimates.map(({ variances: { wide, free, split } }) => Math.log(wide * free * split));
  return { model, scales, choices, cost: cost + sum(widths) + (model === HALVES_ON_BOTH ? RARE_MODEL_COST : 0) };
}

/** Fixes all the arcs that a model allows, sure or not, and judges it on those. */
export function tryModel(
  arcs: readonly PhaseArc[],
  sharp: Lanes,
  groups: readonly (readonly number[])[],
  model: Model,
): Verdict {
  const trials = model.map((fraction) => ({ fraction, cost: fraction === WHOLE ? 0 : TRIAL_COST }));
  const solution = searchIntegers(sharp, groups, { choicesOf: () => trials, minOdds: 1 });
  const { estimates, scales } = predictArcs(solution, arcs.length);
  return judge(arcs, { estimates: centred(estimates, solution, groups, model), scales }, model);
}

/** The arcs to which a rival gives another fraction, as against one that has none in the verdict. */
export function disputedArcs(verdict: Verdict, rival: Verdict, groups: readonly (readonly number[])[]): number[] {
  const apart = (place: number, carrier: number): number =>
    verdict.choices[place][0].fraction[carrier] - rival.choices[place][0].fraction[carrier];
  return groups.flatMap((group) => {
    const base = group.find((place) => verdict.choices[place][0].fraction === WHOLE) ?? group[0];
    return group.filter((place) => [0, 1].some((carrier) => (apart(place, carrier) - apart(base, carrier)) % 1 !== 0));
  });
}
