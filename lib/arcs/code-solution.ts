import { groupBy, lowerBound } from '../core/columns.js';
import { EARTH_RADIUS_KM, EARTH_ROTATION_RAD_S, SPEED_OF_LIGHT_M_S } from '../core/constants.js';
import { distanceM, isNearGround, type Vector3 } from '../core/geodesy.js';
import type { SatelliteTrack } from '../core/observations.js';
import { bandHz } from '../core/systems.js';
import type { Orbits } from '../orbits/orbits.js';
import { NormalEquations } from '../stats/normal-equations.js';
import { largestCluster } from '../stats/robust.js';
import { codesOf, type Sighting } from './sightings.js';

// A station's position from its codes alone (eq. 3.3). Some orbits or codes may be wrong, so many small sets of
// satellites each propose a position, and the one that most codes agree with is refined.

/** A code with the satellite's clock taken off, and where the satellite was when it sent it. */
interface Range {
  readonly rangeM: number;
  readonly satelliteEcefM: Vector3;
}

/** The ranges of one constellation at one epoch, which share the receiver's clock. */
type Group = readonly Range[];

export interface CodeSolution {
  readonly positionEcefM: Vector3;
  /** The codes that it rests on agree to within this. */
  readonly toleranceM: number;
  /** The standard error of the position. */
  readonly errorM: number;
}

const EPOCHS = 48;
const PROPOSING_GROUPS = 8;
/** For a fixed receiver; and for one that moves some kilometres, or whose time tags are some seconds off. */
const TOLERANCES_M = [300, 30_000];
/** By chance, next to no code agrees with a wrong position. */
const LEAST_SHARE_AGREEING = 0.3;
const ZENITH_TROPOSPHERE_M = 2.4;

/** A row's code: free of the ionosphere where there are two bands, unless they are too far apart for that to be it. */
function codeAtM(track: SatelliteTrack, row: number): number {
  const known = codesOf(track).filter(({ valuesM }) => !Number.isNaN(valuesM[row]));
  const [first, second] = [known[0], known.find(({ band }) => band !== known[0].band)];
  if (!second) return first?.valuesM[row] ?? Number.NaN;
  const [firstHz, secondHz] = [first, second].map(({ band }) => bandHz(track.satellite[0] + band) ?? Number.NaN);
  const correctionM = (first.valuesM[row] - second.valuesM[row]) / ((firstHz / secondHz) ** 2 - 1);
  return first.valuesM[row] + (Math.abs(correctionM) < TOLERANCES_M[0] ? correctionM : 0);
}

function rangeAt(track: SatelliteTrack, timeGpsS: number, orbits: Orbits): Range | undefined {
  const row = lowerBound(track.timeGpsS, timeGpsS);
  if (track.timeGpsS[row] !== timeGpsS) return undefined;
  const rangeM = codeAtM(track, row) + SPEED_OF_LIGHT_M_S * orbits.roughClockS(track.satellite, timeGpsS);
  if (Number.isNaN(rangeM)) return undefined;
  // The receiver's clock is in both the tag and the code, and so drops out of the time of sending.
  const sentGpsS = timeGpsS - rangeM / SPEED_OF_LIGHT_M_S;
  const [xM, yM, zM, ...secondLaterM] = orbits.positionsEcefM(track.satellite, Float64Array.of(sentGpsS, sentGpsS + 1));
  const radiusM = Math.hypot(xM, yM, zM);
  const relativityM = (-2 * radiusM * (Math.hypot(...secondLaterM) - radiusM)) / SPEED_OF_LIGHT_M_S;
  if (Number.isNaN(relativityM)) return undefined;
  return { rangeM: rangeM + (Math.abs(relativityM) < TOLERANCES_M[0] ? relativityM : 0), satelliteEcefM: [xM, yM, zM] };
}

function groupsOf(sightings: readonly Sighting[], orbits: Orbits, epochsGpsS: Float64Array): Group[] {
  const count = Math.min(EPOCHS, epochsGpsS.length);
  const systems = [...groupBy(sightings, ({ track }) => track.satellite[0]).values()];
  return Array.from({ length: count }, (_, i) => epochsGpsS[Math.floor(((i + 0.5) * epochsGpsS.length) / count)])
    .flatMap((timeGpsS) => systems.map((own) => own.flatMap(({ track }) => rangeAt(track, timeGpsS, orbits) ?? [])))
    .filter((group) => group.length > 1);
}

/** The code less what a position predicts, which leaves the receiver's clock. */
function residualM({ rangeM, satelliteEcefM }: Range, stationEcefM: Vector3): number {
  const [[xM, yM, zM], [stationX, stationY, stationZ]] = [satelliteEcefM, stationEcefM];
  const geometricM = distanceM(satelliteEcefM, stationEcefM);
  const earthTurnM = (EARTH_ROTATION_RAD_S * (xM * stationY - yM * stationX)) / SPEED_OF_LIGHT_M_S;
  const radiusM = Math.hypot(stationX, stationY, stationZ);
  const sinElevation = ((xM * stationX + yM * stationY + zM * stationZ) / radiusM - radiusM) / geometricM;
  return rangeM - geometricM - earthTurnM - ZENITH_TROPOSPHERE_M / Math.max(0.05, sinElevation);
}

/** Least squares for one position, with a clock for each group. Undefined unless it settles near the ground. */
function leastSquares(groups: readonly Group[], startEcefM: Vector3): Omit<CodeSolution, 'toleranceM'> | undefined {
  let positionEcefM = startEcefM;
  for (let round = 0; round < 10; round++) {
    const total = new NormalEquations(3);
    let [squares, spare] = [0, -3];
    for (const group of groups) {
      const equations = new NormalEquations(4);
      const clockM = residualM(group[0], positionEcefM);
      for (const range of group) {
        const lengthM = distanceM(range.satelliteEcefM, positionEcefM);
        const away = positionEcefM.map((axisM, axis) => (axisM - range.satelliteEcefM[axis]) / lengthM);
        equations.add([1, ...away], residualM(range, positionEcefM) - clockM);
      }
      equations.eliminate(1);
      total.absorb(equations, 1, [0, 1, 2], 1);
      squares += equations.squares;
      spare += group.length - 1;
    }
    const { unknowns: stepM } = total.solve();
    positionEcefM = [positionEcefM[0] + stepM[0], positionEcefM[1] + stepM[1], positionEcefM[2] + stepM[2]];
    if (!(Math.hypot(...stepM) < 1)) continue;
    // The errors of codes last for many epochs, so more epochs count as no more than a few.
    const variance = (Math.max(1, squares / Math.max(1, spare)) * groups.length) / Math.min(4, groups.length);
    return isNearGround(positionEcefM)
      ? { positionEcefM, errorM: Math.sqrt(variance * inverseTrace(total)) }
      : undefined;
  }
  return undefined;
}

/** The sum of the variances of three unknowns, for observations of unit variance. */
function inverseTrace({ matrix: [xx, xy, xz, , yy, yz, , , zz] }: NormalEquations): number {
  const minors = [yy * zz - yz * yz, xx * zz - xz * xz, xx * yy - xy * xy];
  const determinant = xx * minors[0] - xy * (xy * zz - yz * xz) + xz * (xy * yz - yy * xz);
  return (minors[0] + minors[1] + minors[2]) / determinant;
}

/** The point on the ground under the middle of some satellites. */
function groundBelow(group: Group): Vector3 {
  const sumM = [0, 1, 2].map((axis) => group.reduce((sum, { satelliteEcefM }) => sum + satelliteEcefM[axis], 0));
  const scale = (1000 * EARTH_RADIUS_KM) / Math.hypot(...sumM);
  return [scale * sumM[0], scale * sumM[1], scale * sumM[2]];
}

/** Sets of four from a group, spread so that a few wrong members leave some set clean. */
function foursOf(group: Group): Group[] {
  if (group.length < 4) return [];
  const strides = [1, 2, 3].filter((stride) => 3 * stride < group.length);
  return strides.flatMap((stride) =>
    group.map((_, first) => [0, 1, 2, 3].map((i) => group[(first + i * stride) % group.length])),
  );
}

function* proposals(groups: readonly Group[], statedEcefM: Vector3 | undefined): Generator<Vector3 | undefined> {
  yield statedEcefM;
  yield leastSquares(groups, groundBelow(groups[0]))?.positionEcefM;
  const stride = Math.ceil(groups.length / PROPOSING_GROUPS) | 1;
  for (let i = 0; i < groups.length; i += stride)
    for (const four of foursOf(groups[i])) yield leastSquares([four], groundBelow(four))?.positionEcefM;
}

/** Of each group, the most ranges that agree on the receiver's clock. */
function agreeing(groups: readonly Group[], positionEcefM: Vector3, toleranceM: number): Group[] {
  return groups
    .map((group) => {
      const residualsM = group.map((range) => residualM(range, positionEcefM));
      const { low, high } = largestCluster(residualsM, toleranceM);
      return group.filter((_, i) => residualsM[i] >= low && residualsM[i] <= high);
    })
    .filter((group) => group.length > 1);
}

/** Each group spends one range on its clock. */
function evidenceOf(groups: readonly Group[]): number {
  return groups.reduce((sum, group) => sum + group.length - 1, 0);
}

function solveWithin(groups: readonly Group[], toleranceM: number, statedEcefM?: Vector3): CodeSolution | undefined {
  const all = evidenceOf(groups);
  let best: { positionEcefM: Vector3; groups: Group[] } | undefined;
  for (const positionEcefM of proposals(groups, statedEcefM)) {
    const found = positionEcefM && { positionEcefM, groups: agreeing(groups, positionEcefM, toleranceM) };
    if (found && evidenceOf(found.groups) > evidenceOf(best?.groups ?? [])) best = found;
    if (best && evidenceOf(best.groups) > 0.8 * all) break;
  }
  if (!best || evidenceOf(best.groups) < LEAST_SHARE_AGREEING * all) return undefined;
  // Too few satellites to fix a position can still bear one out.
  let solution = { positionEcefM: best.positionEcefM, errorM: Number.POSITIVE_INFINITY };
  // More codes agree with the refined position than with the proposal, so it is refined once more.
  for (let round = 0; round < 2; round++)
    solution = leastSquares(agreeing(groups, solution.positionEcefM, toleranceM), solution.positionEcefM) ?? solution;
  return { ...solution, toleranceM };
}

/**
 * The position that the codes of some epochs agree on. `untested` if there are too few codes, orbits or satellite
 * clocks to tell, and `no fit` if no place on the ground agrees with them.
 */
export function solvePosition(
  sightings: readonly Sighting[],
  orbits: Orbits,
  epochsGpsS: Float64Array,
  statedEcefM: Vector3 | undefined,
): CodeSolution | 'untested' | 'no fit' {
  const groups = groupsOf(sightings, orbits, epochsGpsS);
  if (evidenceOf(groups) < 4) return 'untested';
  for (const toleranceM of TOLERANCES_M) {
    const solution = solveWithin(groups, toleranceM, statedEcefM);
    if (solution) return solution;
  }
  return 'no fit';
}
