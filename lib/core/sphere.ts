import { toDegrees, toRadians } from './angles.js';
import { EARTH_RADIUS_KM } from './constants.js';
import { localAxes, type Place, type Vector3 } from './geodesy.js';

/** From the centre of a spherical Earth towards a place. */
export function unitVector({ latDeg, lonDeg }: Place): Vector3 {
  const [latRad, lonRad] = [toRadians(latDeg), toRadians(lonDeg)];
  return [Math.cos(latRad) * Math.cos(lonRad), Math.cos(latRad) * Math.sin(lonRad), Math.sin(latRad)];
}

export function dot(a: Vector3, b: Vector3): number {
  return a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
}

export function groundDistanceKm(from: Place, to: Place): number {
  return EARTH_RADIUS_KM * Math.acos(Math.min(1, dot(unitVector(from), unitVector(to))));
}

export function bearingDeg(from: Place, to: Place): number {
  const [{ east, north }, target] = [localAxes(from), unitVector(to)];
  return (toDegrees(Math.atan2(dot(east, target), dot(north, target))) + 360) % 360;
}

/**
 * Where one gets by following a great circle from a place.
 * @example destination({ latDeg: 0, lonDeg: 0 }, 0, 111.195).latDeg // 1
 */
export function destination(from: Place, azimuthDeg: number, distanceKm: number): Place {
  const { east, north, up } = localAxes(from);
  const [azimuthRad, angleRad] = [toRadians(azimuthDeg), distanceKm / EARTH_RADIUS_KM];
  const [x, y, z] = up.map(
    (part, i) =>
      Math.cos(angleRad) * part +
      Math.sin(angleRad) * (Math.sin(azimuthRad) * east[i] + Math.cos(azimuthRad) * north[i]),
  );
  return { latDeg: toDegrees(Math.atan2(z, Math.hypot(x, y))), lonDeg: toDegrees(Math.atan2(y, x)) };
}

/** The place under the centre of gravity of some places. It holds across the date line and the poles. */
export function middleOf(places: readonly Place[]): Place {
  const [x, y, z] = [0, 1, 2].map((axis) => places.reduce((sum, place) => sum + unitVector(place)[axis], 0));
  return { latDeg: toDegrees(Math.atan2(z, Math.hypot(x, y))), lonDeg: toDegrees(Math.atan2(y, x)) };
}
