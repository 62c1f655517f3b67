import { solvePosition } from '../arcs/code-solution.js';
import { checkGeometry } from '../arcs/geometry-check.js';
import { requirePosition, requireSameSky, unusable } from '../arcs/preconditions.js';
import type { Sighting } from '../arcs/sightings.js';
import { counted, located, shortList } from '../core/errors.js';
import { distanceM, type Vector3 } from '../core/geodesy.js';
import { describeSources, type Observations } from '../core/observations.js';
import type { OrbitPiece } from '../core/orbit-records.js';
import type { Orbits } from '../orbits/orbits.js';
import type { TaggedEpochs } from './epoch-pairs.js';
import type { BaselineSettings } from './settings.js';
import { type StationView, viewStation } from './station-view.js';
import { findStrayOrbits } from './stray-orbits.js';

/** An error of this size in both ends' place moves a double difference by up to 0.7 ppm. */
const WRONG_POSITION_M = 15;
const MAX_ROUNDS = 8;

function requireL1AndL2(observations: Observations): void {
  const found = new Set<string>();
  for (const { satellite, signals } of observations.tracks)
    for (const code of satellite.startsWith('G') ? Object.keys(signals) : [])
      if (!found.has(code) && signals[code].values.some(Number.isFinite)) found.add(code);
  const has = (form: RegExp): boolean => [...found].some((code) => form.test(code));
  if (has(/^L1/) && has(/^L2/) && has(/^[CP][12]/)) return;
  throw unusable(
    observations,
    `has ${found.size > 0 ? `of GPS only ${shortList([...found])}` : 'no GPS data'}, but a baseline needs GPS phases and codes on both L1 and L2.`,
    'Give a file that has them: here, L5 and other systems cannot stand in.',
  );
}

/** Where the codes put a station, if that is surely not where it was taken to be. */
function betterPositionM(
  roughEcefM: Vector3,
  sightings: readonly Sighting[],
  orbits: Orbits,
  ownGpsS: Float64Array,
): Vector3 | undefined {
  const solution = solvePosition(sightings, orbits, ownGpsS, roughEcefM);
  if (typeof solution !== 'object') return undefined;
  const { positionEcefM, errorM } = solution;
  return distanceM(roughEcefM, positionEcefM) > Math.max(WRONG_POSITION_M, 2 * errorM) ? positionEcefM : undefined;
}

function describeStray(stray: ReadonlyMap<OrbitPiece, number>, orbits: Orbits): string {
  const satellites = shortList([...new Set([...stray.keys()].map(({ satellite }) => satellite))].sort());
  return `dropped ${counted(stray.size, 'orbit record')} of ${describeSources(orbits.sources)} (${satellites}) that the pseudoranges contradict, by up to ${Math.round(Math.max(...stray.values()))} m.`;
}

/** One end of a baseline, with what went into its view. */
export interface PlacedStation {
  readonly view: StationView;
  /** With the position that was used, and with warnings on all that was changed. */
  readonly observations: Observations;
  /** Without the messages that are wrong. */
  readonly orbits: Orbits;
}

/**
 * Holds a station's position and its orbits against its codes, and views it with what is left. Phases need a far better
 * position than pierce points do, so one that the codes contradict is replaced, whoever gave it.
 */
export function placeStation(
  given: Observations,
  givenOrbits: Orbits,
  epochs: TaggedEpochs,
  { cutoffDeg, trustGeometry }: Pick<BaselineSettings, 'cutoffDeg' | 'trustGeometry'>,
): PlacedStation {
  requireSameSky(given, givenOrbits);
  requireL1AndL2(given);
  if (trustGeometry)
    return { view: viewStation(given, givenOrbits, epochs, cutoffDeg), observations: given, orbits: givenOrbits };
  const ownGpsS = epochs.tagsGpsS.filter(Number.isFinite);
  const { station, evidence, sources, epochsGpsS, warnings } = given;
  const tracks = given.tracks.filter(({ satellite }) => satellite.startsWith('G'));
  const gps = { station, evidence, sources, epochsGpsS, warnings, tracks, positionEcefM: given.positionEcefM };
  const checked = checkGeometry(gps, givenOrbits, ownGpsS);
  const roughEcefM = requirePosition(checked.observations);

  const stray = new Map<OrbitPiece, number>();
  let [positionEcefM, orbits] = [roughEcefM, checked.orbits];
  // A wrong orbit drags the position along, and a wrong position hides a wrong orbit: so they take turns.
  for (let round = 1; ; round++) {
    const movedM = Math.round(distanceM(roughEcefM, positionEcefM));
    const moved = `its position is ${movedM} m from where the codes put the station. The codes' position was used.`;
    const notes = [
      ...checked.notes,
      ...(stray.size > 0 ? [describeStray(stray, orbits)] : []),
      ...(movedM > 0 ? [moved] : []),
    ];
    const said = notes.map((note) => located({ file: describeSources(sources) }, note));
    const observations = { ...given, positionEcefM, warnings: [...warnings, ...said] };
    const view = viewStation(observations, orbits, epochs, cutoffDeg);
    if (round === MAX_ROUNDS) return { view, observations, orbits };
    const found = findStrayOrbits(view, orbits);
    if (found.size > 0 && orbits.without) {
      for (const [piece, missM] of found) stray.set(piece, missM);
      orbits = orbits.without(new Set(found.keys()));
      positionEcefM = betterPositionM(roughEcefM, checked.sightings, orbits, ownGpsS) ?? roughEcefM;
      continue;
    }
    const betterEcefM = round === 1 && betterPositionM(roughEcefM, checked.sightings, orbits, ownGpsS);
    if (!betterEcefM) return { view, observations, orbits };
    positionEcefM = betterEcefM;
  }
}

function isSame(a: Float64Array, b: Float64Array): boolean {
  return a.length === b.length && a.every((value, i) => Object.is(value, b[i]));
}

/** `placeStation` for many baselines with one set of settings: a station with the same orbits and epochs is placed once. */
export function placingOnce(): typeof placeStation {
  const known: { given: Observations; orbits: Orbits; epochs: TaggedEpochs; placed: PlacedStation }[] = [];
  return (given, orbits, epochs, settings): PlacedStation => {
    const earlier = known.find(
      (one) =>
        one.given === given &&
        one.orbits === orbits &&
        isSame(one.epochs.epochsGpsS, epochs.epochsGpsS) &&
        isSame(one.epochs.tagsGpsS, epochs.tagsGpsS),
    );
    if (earlier) return earlier.placed;
    const placed = placeStation(given, orbits, epochs, settings);
    known.push({ given, orbits, epochs, placed });
    return placed;
  };
}
