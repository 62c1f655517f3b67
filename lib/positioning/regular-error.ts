import { toRadians } from '../core/angles.js';
import { lowerBound } from '../core/columns.js';
import { EARTH_RADIUS_KM, L1_HZ } from '../core/constants.js';
import { delayMPerTecu } from '../signals/combinations.js';
import { thinShellMapping } from '../signals/shell.js';
import { planeAbove } from '../signals/shell-plane.js';
import { knownMean } from '../stats/distribution.js';
import { Gaussian } from '../stats/gaussian.js';
import { dot, regress } from '../stats/regression.js';
import type { RegularGradient } from '../tec/gradients.js';
import type { Rotec, RotecArc } from '../tec/rotec.js';
import type { ErrorWindow } from './correlation.js';
import type { Link } from './network.js';
import { MIN_SATELLITES } from './no-epochs.js';

const SATELLITE_DISTANCE_KM = 22_000;
/** The longest of these that gives each fold a block. */
const BLOCKS_S = [3, 2, 1].map((hours) => 3600 * hours);
const FOLDS = 4;

/**
 * The ΔB/PDOP that the regular ionosphere over a station would give a baseline there, by the start of each window.
 * The rover looks through other TEC, and at a slightly other slant, so even a uniform ionosphere leaves an error.
 */
export function regularErrors(
  rotec: Rotec,
  gradients: readonly RegularGradient[],
  link: Pick<Link, 'lengthKm' | 'azimuthDeg'>,
  windowMin = 15,
): Map<number, number> {
  const { shellHeightKm } = rotec.settings;
  const inPlane = planeAbove(rotec.position, shellHeightKm);
  const [eastKm, northKm] = [Math.sin, Math.cos].map((part) => link.lengthKm * part(toRadians(link.azimuthDeg)));
  const equationOf = (gradient: RegularGradient, arc: RotecArc, row: number): [row: number[], delayM: number] => {
    const [elevationRad, azimuthRad] = [toRadians(arc.elevationDeg[row]), toRadians(arc.azimuthDeg[row])];
    const towardsKm = eastKm * Math.sin(azimuthRad) + northKm * Math.cos(azimuthRad);
    const riseDeg =
      (towardsKm / EARTH_RADIUS_KM + (towardsKm * Math.sin(elevationRad)) / SATELLITE_DISTANCE_KM) / toRadians(1);
    const [ippEastKm, ippNorthKm] = inPlane(arc, row);
    const [hereTecu, thereTecu] = [0, 1].map((end) => {
      const slopeTecu =
        gradient.eastTecuPer1000Km * (ippEastKm + end * eastKm) +
        gradient.northTecuPer1000Km * (ippNorthKm + end * northKm);
      return (
        thinShellMapping(90 - arc.elevationDeg[row] - end * riseDeg, shellHeightKm) *
        (gradient.vtecTecu + slopeTecu / 1000)
      );
    });
    const level = Math.cos(elevationRad);
    return [
      [level * Math.sin(azimuthRad), level * Math.cos(azimuthRad), Math.sin(elevationRad), 1],
      delayMPerTecu(L1_HZ) * (thereTecu - hereTecu),
    ];
  };
  return new Map(
    gradients.flatMap((gradient) => {
      const middleGpsS = gradient.timeGpsS + 30 * windowMin;
      const inView = rotec.arcs.filter(
        ({ satellite, timeGpsS }) =>
          satellite[0] === 'G' && timeGpsS[0] <= middleGpsS && middleGpsS <= timeGpsS[timeGpsS.length - 1],
      );
      if (inView.length < MIN_SATELLITES) return [];
      const equations = inView.map((arc) => equationOf(gradient, arc, lowerBound(arc.timeGpsS, middleGpsS)));
      const matrix = new Float64Array(16).map((_, at) =>
        equations.reduce((sum, [row]) => sum + row[at >> 2] * row[at & 3], 0),
      );
      const right = new Float64Array(4).map((_, i) =>
        equations.reduce((sum, [row, delayM]) => sum + row[i] * delayM, 0),
      );
      const solution = Gaussian.fromNormal(matrix, right);
      const pdop = Math.sqrt(solution.variance(0) + solution.variance(1) + solution.variance(2));
      return [[gradient.timeGpsS, Math.hypot(...solution.mean.subarray(0, 3)) / pdop]];
    }),
  );
}

/**
 * The share of the variance of ΔB/PDOP that lines on σ, on the regular error, and on both explain in windows that
 * they were not fitted to. Blocks of three hours, or less in a short record, are held out in turn. Under zero is
 * worse than a constant. `gradients` is the whole regular error's, which it owes mostly to the level of VTEC.
 */
export function predictionSkill(
  windows: readonly ErrorWindow[],
  regularM: ReadonlyMap<number, number>,
): { windows: number; sigma: number; gradients: number; both: number } {
  const rows = windows.filter(({ timeGpsS }) => Number.isFinite(regularM.get(timeGpsS)));
  const blocksOf = (lengthS: number): number[] => [
    ...new Set(rows.map(({ timeGpsS }) => Math.floor(timeGpsS / lengthS))),
  ];
  const blockS = BLOCKS_S.find((lengthS) => blocksOf(lengthS).length >= FOLDS) ?? BLOCKS_S[0];
  const blocks = blocksOf(blockS);
  // One more for each day, so that no fold keeps the same hours.
  const folds = rows
    .map(({ timeGpsS }) => blocks.indexOf(Math.floor(timeGpsS / blockS)))
    .map((block) => (block + (block >> 3)) % FOLDS);
  const heldOutSquares = (columns: readonly number[]): number => {
    if (blocks.length < FOLDS) return Number.NaN;
    const design = rows.map((one) =>
      columns.map((column) => [1, one.sigmaRotecTecuMin, regularM.get(one.timeGpsS) as number][column]),
    );
    const lines = Array.from({ length: FOLDS }, (_, fold) => {
      const others = [...rows.keys()].filter((i) => folds[i] !== fold);
      return regress(
        others.map((i) => design[i]),
        others.map((i) => rows[i].medianM),
      ).coefficients;
    });
    return knownMean(rows.map(({ medianM }, i) => (medianM - dot(design[i], lines[folds[i]])) ** 2));
  };
  const [sigma, gradients, both] = [
    [0, 1],
    [0, 2],
    [0, 1, 2],
  ].map((columns) => 1 - heldOutSquares(columns) / heldOutSquares([0]));
  return { windows: rows.length, sigma, gradients, both };
}
