import { EARTH_RADIUS_KM } from '../core/constants.js';
import { localAxes, type Place } from '../core/geodesy.js';
import { dot, unitVector } from '../core/sphere.js';
import type { PiercePoints } from './shell.js';

export type PlanePoint = readonly [eastKm: number, northKm: number];

/** Gives where a row of pierce points lies in the plane that touches the shell above a place. */
export function planeAbove(origin: Place, shellHeightKm: number): (points: PiercePoints, row: number) => PlanePoint {
  const [{ east, north }, radiusKm] = [localAxes(origin), EARTH_RADIUS_KM + shellHeightKm];
  return ({ ippLatDeg, ippLonDeg }: PiercePoints, row: number): PlanePoint => {
    const point = unitVector({ latDeg: ippLatDeg[row], lonDeg: ippLonDeg[row] });
    return [radiusKm * dot(point, east), radiusKm * dot(point, north)];
  };
}
