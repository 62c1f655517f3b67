import { groupBy } from '../core/columns.js';
import { copyLanes, floatLanes, type LaneOptions, type Lanes, learn } from './float-lanes.js';
import {
  costOf,
  disputedArcs,
  HALVES_ON_BOTH,
  judge,
  MODELS,
  type Model,
  NO_FRACTIONS,
  predictArcs,
  tryModel,
} from './fractions.js';
import {
  constantsOfCandidate,
  type Fraction,
  groupsOf,
  type Integers,
  ONLY_WHOLE,
  type Solution,
  searchIntegers,
  WHOLE,
} from './integer-search.js';
import type { PhaseArc } from './phase-arcs.js';

export interface FixOptions extends LaneOptions {
  readonly minOdds: number;
}

export interface Fix {
  /** For each arc; undefined where they are in doubt. */
  readonly integers: readonly (Integers | undefined)[];
  /** The places of the arcs that are left out because their phases may be a part of a cycle off. */
  readonly suspects: readonly number[];
  /** The rover's east, north and up that the integers imply. */
  readonly moveM: readonly number[];
  /** The scatter of the ionosphere-free phase about the geometry, at the zenith. */
  readonly misfitM: number;
}

const ANY_FRACTION: Model = [WHOLE, ...MODELS.slice(0, 2).flatMap((model) => model.slice(1))];
/** With so few, one that is off drags the rest along, and trying every model costs little. */
const FEW_ARCS = 30;
/** A model that beats whole cycles by these odds casts doubt on arcs. To correct them, it needs `minOdds`. */
const DOUBT_COST = 2 * Math.log(5);
/** An arc that the files cast doubt on must be this much likelier whole than not. */
const CLEARED_COST = 2 * Math.log(20);
/** A delay that stays this far from the smooth ionosphere of the other satellites is in the integers. */
const OUTLIER_SIGMAS = 4;
/** A shorter arc may lie wholly within one feature of a storm. */
const STORM_FEATURE_S = 1800;
/** Integers that leave more of the records unfixed may have been held up by fractions. */
const MOST_UNFIXED_SHARE = 0.03;

/** The fractions that the files themselves make likely for each arc. */
function hintsOf(arcs: readonly PhaseArc[]): Fraction[][] {
  const [usual] = [...groupBy(arcs, ({ tracking }) => tracking).values()].sort((a, b) => b.length - a.length);
  return arcs.map(({ tracking, factors }) => [
    ...(tracking === usual[0].tracking ? [] : ANY_FRACTION.slice(1)),
    ...HALVES_ON_BOTH.slice(1).filter((parts) => parts.every((part, carrier) => (part * factors[carrier]) % 1 === 0)),
  ]);
}

/** Holds whole cycles against the sharp lanes: whether the models need trying, and which hints stand unrefuted. */
function screen(
  arcs: readonly PhaseArc[],
  sharp: Lanes,
  { fixed }: Solution,
): { isOdd: boolean; suspects: number[]; outliers: number[] } {
  const lanes = copyLanes(sharp);
  for (const [place, found] of fixed) learn(lanes, place, constantsOfCandidate(found));
  const predictions = predictArcs({ lanes, fixed }, arcs.length);
  const hints = hintsOf(arcs);
  const suspects = [...fixed.keys()].filter((place) => {
    const cost = (fraction: Fraction): number => costOf(predictions.estimates[place], fraction);
    return hints[place].some((fraction) => cost(fraction) < cost(WHOLE) + CLEARED_COST);
  });
  const outliers = [...fixed].flatMap(([place, found]) => {
    const { means, variances } = predictions.estimates[place];
    const { timeGpsS } = arcs[place];
    const briefness = STORM_FEATURE_S / (timeGpsS[timeGpsS.length - 1] - timeGpsS[0]);
    const sigmaM = Math.sqrt(variances.split * (1 + briefness)) / Math.min(1, predictions.scales.split);
    return Math.abs(means.split - constantsOfCandidate(found).split) > OUTLIER_SIGMAS * sigmaM ? [place] : [];
  });
  const records = (places: Iterable<number>): number =>
    [...places].reduce((sum, place) => sum + arcs[place].up.length, 0);
  const costWith = (model: Model): number => judge(arcs, predictions, model).cost;
  const isOdd =
    arcs.length < FEW_ARCS ||
    suspects.length + outliers.length > 0 ||
    predictions.scales.split > 1 ||
    records(fixed.keys()) < (1 - MOST_UNFIXED_SHARE) * records(arcs.keys()) ||
    costWith(ANY_FRACTION) < costWith(NO_FRACTIONS);
  return { isOdd, suspects, outliers };
}

/** The integers with fractions, if a model explains the arcs better than whole cycles do. */
function withFractions(
  arcs: readonly PhaseArc[],
  sharp: Lanes,
  groups: readonly (readonly number[])[],
  minOdds: number,
): { solution: Solution; suspects: number[] } | undefined {
  const none = tryModel(arcs, sharp, groups, NO_FRACTIONS);
  const tried = MODELS.map((model) => tryModel(arcs, sharp, groups, model));
  const [best, ...others] = tried.sort((a, b) => a.cost - b.cost);
  if (!(none.cost - best.cost > DOUBT_COST) || disputedArcs(best, none, groups).length === 0) return undefined;

  const search = { choicesOf: (place: number) => best.choices[place], minOdds };
  const solution = searchIntegers(copyLanes(sharp, best.scales), groups, search);
  const rivals = [none, ...others].filter(({ cost }) => cost - best.cost < 2 * Math.log(minOdds));
  const disputed = new Set(rivals.flatMap((rival) => disputedArcs(best, rival, groups)));
  // A slip of half a cycle on both carriers at once is too small to be found, so such arcs are not corrected.
  const hasBoth = [...solution.fixed.values()].some(({ fraction }) => !fraction.includes(0));
  const isKept = (place: number): boolean => {
    const fraction = solution.fixed.get(place)?.fraction;
    if (hasBoth && (fraction !== WHOLE || arcs[place].factors[0] === 2)) return false;
    return !disputed.has(place) && fraction === best.choices[place][0].fraction;
  };
  return { solution, suspects: [...arcs.keys()].filter((place) => !isKept(place)) };
}

/** Fixes whole cycles, and then asks whether parts of a cycle pass for ionosphere in them. */
export function fixAmbiguities(arcs: readonly PhaseArc[], { minOdds, ...options }: FixOptions): Fix {
  const { loose, sharp, misfitM } = floatLanes(arcs, options);
  const groups = groupsOf(arcs);
  const whole = searchIntegers(loose, groups, { choicesOf: () => ONLY_WHOLE, minOdds });
  const screened = screen(arcs, sharp, whole);
  const { solution, suspects } = (screened.isOdd && withFractions(arcs, sharp, groups, minOdds)) || {
    solution: whole,
    suspects: [...new Set([...screened.suspects, ...screened.outliers])],
  };
  const integers = arcs.map((_, place): Integers | undefined => {
    const found = solution.fixed.get(place);
    if (!found || suspects.includes(place)) return undefined;
    const { cycles1, cycles2, wideMissCycles, narrowMissCycles, fraction } = found;
    return {
      cycles1,
      cycles2,
      wideMissCycles,
      narrowMissCycles,
      ...(fraction !== WHOLE && { fractionCycles: fraction }),
    };
  });
  const moveM = [...solution.lanes.free.unknowns.mean.subarray(arcs.length, arcs.length + 3)];
  return { integers, suspects, moveM, misfitM };
}
