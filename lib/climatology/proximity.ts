import { toDegrees } from '../core/angles.js';
import { EARTH_RADIUS_KM } from '../core/constants.js';
import type { Vector3 } from '../core/geodesy.js';
import { numberSetting, resolveSettings, type SettingsTable } from '../core/settings.js';
import { dot, unitVector } from '../core/sphere.js';
import type { WindMap, Winds } from '../core/winds.js';
import { MOUNTAINS, type Outline } from './mountains.js';
import type { Sighting } from './sightings.js';
import type { TrackPoint } from './tracks.js';

/** Straight above a source, within reach of one, or neither (section 4.4.1.2). Unknown where the winds do not tell. */
const GRADES = ['strong', 'weak', 'none', 'unknown'] as const;
export type Grade = (typeof GRADES)[number];

/** A pierce point. If it has a `track`, it gets the best grade of any place on that. */
type Point = Pick<Sighting, 'timeGpsS' | 'ippLatDeg' | 'ippLonDeg'> & { readonly track?: readonly TrackPoint[] };

export interface ProximitySettings {
  readonly jetSpeedMS: number;
  readonly reachKm: number;
}

const SETTINGS: SettingsTable<ProximitySettings> = {
  jetSpeedMS: numberSetting(50, 0, 300, 'Wind speed from which there is a jet stream'),
  reachKm: numberSetting(1000, 0, 10_000, 'Distance on the ground within which a source counts as weak'),
};
const OUTLINE_STEP_DEG = 0.2;

function isWithinReach({ ippLatDeg, ippLonDeg }: TrackPoint, sources: readonly Vector3[], reachKm: number): boolean {
  const [here, lowest] = [unitVector({ latDeg: ippLatDeg, lonDeg: ippLonDeg }), Math.cos(reachKm / EARTH_RADIUS_KM)];
  return sources.some((source) => dot(here, source) >= lowest);
}

/** The nearest node of an axis of angles, or −1 if it is more than half a step away. */
function nodeAt(axisDeg: Float64Array, angleDeg: number): number {
  const turned = (differenceDeg: number): number => Math.abs(differenceDeg - 360 * Math.round(differenceDeg / 360));
  const halfStepDeg = 0.501 * turned(axisDeg[1] - axisDeg[0]);
  for (let i = 0; i < axisDeg.length; i++) if (turned(axisDeg[i] - angleDeg) <= halfStepDeg) return i;
  return -1;
}

function coversReach({ latDeg, lonDeg }: WindMap, { ippLatDeg, ippLonDeg }: TrackPoint, reachKm: number): boolean {
  const reachDeg = toDegrees(reachKm / EARTH_RADIUS_KM);
  const acrossDeg = Math.min(180, reachDeg / Math.cos(ippLatDeg / toDegrees(1)));
  return [-1, 1].every(
    (side) =>
      nodeAt(latDeg, Math.max(-90, Math.min(90, ippLatDeg + side * reachDeg))) >= 0 &&
      nodeAt(lonDeg, ippLonDeg + side * acrossDeg) >= 0,
  );
}

function speedBelowMS(map: WindMap, { ippLatDeg, ippLonDeg }: TrackPoint): number {
  const [row, column] = [nodeAt(map.latDeg, ippLatDeg), nodeAt(map.lonDeg, ippLonDeg)];
  return row < 0 || column < 0 ? Number.NaN : map.speedMS[row * map.lonDeg.length + column];
}

/** The nodes of a map with a wind of some speed or more. */
export function jetNodes(map: WindMap, jetSpeedMS: number): { latDeg: number; lonDeg: number; speedMS: number }[] {
  const nodes: ReturnType<typeof jetNodes> = [];
  for (let i = 0; i < map.speedMS.length; i++) {
    if (!(map.speedMS[i] >= jetSpeedMS)) continue;
    const [latDeg, lonDeg] = [map.latDeg[Math.floor(i / map.lonDeg.length)], map.lonDeg[i % map.lonDeg.length]];
    nodes.push({ latDeg, lonDeg, speedMS: map.speedMS[i] });
  }
  return nodes;
}

/** Grades pierce points against the jet stream. It is fastest with points in order of time. */
export function gradeJet(points: readonly Point[], winds: Winds, options: Partial<ProximitySettings> = {}): Grade[] {
  const { jetSpeedMS, reachKm } = resolveSettings(SETTINGS, options);
  let latest: { map: WindMap; jet: Vector3[] } | undefined;
  return points.map((point) => {
    const map = winds.at(point.timeGpsS);
    if (!map) return 'unknown';
    if (latest?.map !== map) latest = { map, jet: jetNodes(map, jetSpeedMS).map(unitVector) };
    const [places, { jet }] = [point.track ?? [point], latest];
    const speedsMS = places.map((place) => speedBelowMS(map, place));
    if (speedsMS.some((speedMS) => speedMS >= jetSpeedMS)) return 'strong';
    if (speedsMS.some(Number.isNaN)) return 'unknown';
    if (places.some((place) => isWithinReach(place, jet, reachKm))) return 'weak';
    return places.every((place) => coversReach(map, place, reachKm)) ? 'none' : 'unknown';
  });
}

/** A point is inside if a line from it to the east crosses the ring an odd number of times. */
function isInside({ latDeg, lonDeg }: Outline, { ippLatDeg, ippLonDeg }: TrackPoint): boolean {
  let isOdd = false;
  for (let i = 0, before = latDeg.length - 1; i < latDeg.length; before = i++) {
    if (latDeg[i] > ippLatDeg === latDeg[before] > ippLatDeg) continue;
    const share = (ippLatDeg - latDeg[i]) / (latDeg[before] - latDeg[i]);
    if (ippLonDeg < lonDeg[i] + share * (lonDeg[before] - lonDeg[i])) isOdd = !isOdd;
  }
  return isOdd;
}

function edgeOf({ latDeg, lonDeg }: Outline): Vector3[] {
  return latDeg.flatMap((_, i) => {
    const next = (i + 1) % latDeg.length;
    const [northDeg, eastDeg] = [latDeg[next] - latDeg[i], lonDeg[next] - lonDeg[i]];
    const steps = Math.ceil(Math.hypot(northDeg, eastDeg) / OUTLINE_STEP_DEG);
    return Array.from({ length: steps }, (_, k) =>
      unitVector({ latDeg: latDeg[i] + (k / steps) * northDeg, lonDeg: lonDeg[i] + (k / steps) * eastDeg }),
    );
  });
}

/** Grades pierce points against mountains: by default, the Alps and the Pyrenees. */
export function gradeMountains(
  points: readonly Point[],
  { outlines = MOUNTAINS, ...options }: Partial<ProximitySettings> & { readonly outlines?: readonly Outline[] } = {},
): Grade[] {
  const { reachKm } = resolveSettings(SETTINGS, options);
  const edges = outlines.flatMap(edgeOf);
  return points.map((point) => {
    const places = point.track ?? [point];
    if (places.some((place) => outlines.some((outline) => isInside(outline, place)))) return 'strong';
    return places.some((place) => isWithinReach(place, edges, reachKm)) ? 'weak' : 'none';
  });
}

/** The percentage of each grade among those that are known, and how many are not. */
export function gradeShares(
  grades: readonly Grade[],
): Record<`${Exclude<Grade, 'unknown'>}Percent` | 'graded' | 'unknown', number> {
  const [strong, weak, none, unknown] = GRADES.map((grade) => grades.filter((one) => one === grade).length);
  const graded = grades.length - unknown;
  const [strongPercent, weakPercent, nonePercent] = [strong, weak, none].map((count) => (100 * count) / graded);
  return { graded, unknown, strongPercent, weakPercent, nonePercent };
}
