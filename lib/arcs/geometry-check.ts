import { rowsAtLeast } from '../core/columns.js';
import { counted, shortList } from '../core/errors.js';
import { distanceM, ecefToGeodetic, isNearGround, type Vector3 } from '../core/geodesy.js';
import { describeSources, type Observations } from '../core/observations.js';
import type { Sky } from '../core/sky.js';
import type { Orbits } from '../orbits/orbits.js';
import { type CodeSolution, solvePosition } from './code-solution.js';
import { unusable } from './preconditions.js';
import { CLOCK_HOLDS_S, residualsOf, spreadsM } from './range-residuals.js';
import { thinEpochs } from './sampling.js';
import { type Sighting, sightingsOf } from './sightings.js';
import { findWrongOrbits, type WrongOrbit } from './wrong-orbits.js';

/** Observations and orbits whose geometry agrees with the codes, as far as those can tell. */
export interface CheckedGeometry {
  /** With the position that is to be used, if there is any. */
  readonly observations: Observations;
  /** Without the messages that are wrong. */
  readonly orbits: Orbits;
  readonly sightings: readonly Sighting[];
  /** The sky of each sighting, if the check has left all as it was and so has them at hand. */
  readonly skies?: readonly Sky[];
  /** What was replaced, dropped or could not be checked. Each reads on from the name of the observation file. */
  readonly notes: readonly string[];
}

/** Residuals this close together need no closer look. */
const AGREEMENT_M = 500;
/** A smaller error moves no pierce point by more than 0.01°. */
const WRONG_POSITION_M = 1000;
/** A satellite that is 15 km off its track, 0.04° in the sky, shows about this much in its range. */
const WRONG_RANGE_M = 3000;
/** A position from the codes that is less sure than this is not used. */
const USELESS_ERROR_M = 20_000;

/** Other programs' simulated files often leave the clocks out, which must not pass for wrong orbits. */
const NO_CLOCKS = { roughClockS: (): number => 0 };

const inKm = (lengthM: number): string =>
  `${lengthM < 10_000 ? (lengthM / 1000).toFixed(1) : Math.round(lengthM / 1000)} km`;

function inWords(positionEcefM: Vector3): string {
  const { latDeg, lonDeg, heightM } = ecefToGeodetic(positionEcefM);
  return `latitude ${latDeg.toFixed(4)}°, longitude ${lonDeg.toFixed(4)}°, height ${heightM.toFixed(0)} m`;
}

/** Whether a position is borne out at most of the epochs that have two satellites or more. */
function mostlyAgree(spreads: Float64Array): boolean {
  let balance = 0;
  for (let i = 0; i < spreads.length; i++) if (spreads[i] > 0) balance += spreads[i] < AGREEMENT_M ? 1 : -1;
  return balance > 0;
}

/** The position to use, and why if it is not simply the stated one. */
function choosePosition(
  { isPositionGiven }: Observations,
  statedEcefM: Vector3 | undefined,
  { positionEcefM, errorM }: CodeSolution,
): { positionEcefM: Vector3 | undefined; note?: string } {
  if (!(errorM < USELESS_ERROR_M)) return { positionEcefM: statedEcefM };
  const found = `${inWords(positionEcefM)}${errorM > 100 ? `, give or take ${inKm(errorM)}` : ''}`;
  if (!statedEcefM) return { positionEcefM, note: `gives no position, so it was found from the codes: ${found}.` };
  const apartM = distanceM(statedEcefM, positionEcefM);
  if (apartM < Math.max(WRONG_POSITION_M, 3 * errorM)) return { positionEcefM: statedEcefM };
  const conflict = `is ${inKm(apartM)} from where the codes put the station (${found}).`;
  return isPositionGiven
    ? {
        positionEcefM: statedEcefM,
        note: `the position that you gave ${conflict} Yours was used: check it, or leave it out.`,
      }
    : { positionEcefM, note: `the position in the header ${conflict} The codes' position was used.` };
}

function describeWrongOrbits(wrong: readonly WrongOrbit[], orbits: Orbits): string {
  const satellites = shortList([...new Set(wrong.map(({ piece }) => piece.satellite))].sort());
  const worstM = wrong.reduce((worst, { errorM }) => Math.max(worst, errorM || 0), 0);
  const nodes = wrong.filter(({ piece }) => 'xM' in piece).length;
  const kinds = [
    ...(nodes < wrong.length ? [counted(wrong.length - nodes, 'orbit message')] : []),
    ...(nodes > 0 ? [counted(nodes, 'SP3 position')] : []),
  ];
  return `dropped ${kinds.join(' and ')} of ${describeSources(orbits.sources)} (${satellites}) that the pseudoranges contradict${worstM > 0 ? `, by up to ${inKm(worstM)}` : ''}.`;
}

function noFit(observations: Observations, orbits: Orbits): Error {
  return unusable(
    observations,
    `has pseudoranges that fit the orbits in ${describeSources(orbits.sources)} from no place on the ground. Those orbit messages are wrong, and were dropped; or else this file's times or codes are.`,
    'Give another navigation or SP3 file. If you know that only the codes are wrong, add --trust-geometry.',
  );
}

/** Drops wrong orbits until none is left: a message that steps in for a dropped one may be wrong too. */
function withoutWrongOrbits(
  start: CheckedGeometry,
  stationEcefM: Vector3,
  epochsGpsS: Float64Array,
  limitM: number,
): CheckedGeometry {
  const wrong: WrongOrbit[] = [];
  let { orbits, sightings } = start;
  while (orbits.without) {
    const residuals = sightings.map((one) => residualsOf(one, orbits, stationEcefM, 0));
    const found = findWrongOrbits(residuals, spreadsM(residuals, epochsGpsS.length), orbits, limitM);
    if (found.length === 0) break;
    for (const one of found) wrong.push(one);
    orbits = orbits.without(new Set(found.map(({ piece }) => piece)));
    sightings = sightingsOf(start.observations, orbits, epochsGpsS);
  }
  if (wrong.length === 0) return start;
  return { ...start, orbits, sightings, notes: [...start.notes, describeWrongOrbits(wrong, orbits)] };
}

/**
 * Holds a station's position and its orbits against its codes, at the given epochs. A position that is missing or wrong
 * is replaced by a code solution, and wrong orbit messages are dropped.
 */
export function checkGeometry(
  observations: Observations,
  orbits: Orbits,
  epochsGpsS: Float64Array = thinEpochs(observations.epochsGpsS, 30),
): CheckedGeometry {
  const sightings = sightingsOf(observations, orbits, epochsGpsS);
  const unchanged = { observations, orbits, sightings, notes: [] };
  const statedEcefM =
    observations.positionEcefM && isNearGround(observations.positionEcefM) ? observations.positionEcefM : undefined;
  if (statedEcefM) {
    const residuals = sightings.map((one) => residualsOf(one, orbits, statedEcefM, CLOCK_HOLDS_S));
    const spreads = spreadsM(residuals, epochsGpsS.length);
    if (mostlyAgree(spreads)) {
      const isClean =
        rowsAtLeast(spreads, WRONG_RANGE_M).length === 0 ||
        findWrongOrbits(residuals, spreads, orbits, WRONG_RANGE_M).length === 0;
      if (isClean) return { ...unchanged, skies: residuals.map(({ sky }) => sky) };
      return withoutWrongOrbits(unchanged, statedEcefM, epochsGpsS, WRONG_RANGE_M);
    }
    const bare = sightings.map((one) => residualsOf(one, NO_CLOCKS, statedEcefM, CLOCK_HOLDS_S));
    if (mostlyAgree(spreadsM(bare, epochsGpsS.length)))
      return { ...unchanged, notes: ["has codes that lack the satellites' clocks, so it was simulated or corrected."] };
  }

  const solution = solvePosition(sightings, orbits, epochsGpsS, statedEcefM);
  if (solution === 'no fit') throw noFit(observations, orbits);
  if (solution === 'untested') {
    const note = 'has too few codes with an orbit and a satellite clock, so its position and the orbits are unchecked.';
    return { ...unchanged, notes: [note] };
  }
  const { positionEcefM, note } = choosePosition(observations, statedEcefM, solution);
  const notes = note ? [note] : [];
  if (solution.toleranceM > WRONG_RANGE_M)
    notes.push(
      'has codes that fit one position only to some kilometres: the antenna moved, or the time tags are seconds off.',
    );
  const placed = { ...unchanged, observations: { ...observations, positionEcefM }, notes };
  return withoutWrongOrbits(
    placed,
    solution.positionEcefM,
    epochsGpsS,
    Math.max(WRONG_RANGE_M, 3 * solution.toleranceM),
  );
}
