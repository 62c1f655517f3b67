import { toDegrees, toRadians } from './angles.js';

/** Earth-centred, Earth-fixed coordinates (WGS 84). */
export type Vector3 = readonly [x: number, y: number, z: number];

/** Geodetic latitude and longitude, and height above the WGS 84 ellipsoid. */
export interface Geodetic {
  readonly latDeg: number;
  readonly lonDeg: number;
  readonly heightM: number;
}

export type Place = Omit<Geodetic, 'heightM'>;

const SEMI_MAJOR_AXIS_M = 6_378_137;
const FLATTENING = 1 / 298.257223563;
const ECCENTRICITY_SQUARED = FLATTENING * (2 - FLATTENING);

export function distanceM(aM: Vector3, bM: Vector3): number {
  return Math.hypot(aM[0] - bM[0], aM[1] - bM[1], aM[2] - bM[2]);
}

function primeVerticalRadiusM(sinLat: number): number {
  return SEMI_MAJOR_AXIS_M / Math.sqrt(1 - ECCENTRICITY_SQUARED * sinLat ** 2);
}

/**
 * Earth-fixed metres of a geodetic position.
 * @example geodeticToEcefM({ latDeg: 0, lonDeg: 0, heightM: 0 }) // [6378137, 0, 0]
 */
export function geodeticToEcefM({ latDeg, lonDeg, heightM }: Geodetic): Vector3 {
  const sinLat = Math.sin(toRadians(latDeg));
  const radiusM = primeVerticalRadiusM(sinLat);
  const fromAxisM = (radiusM + heightM) * Math.cos(toRadians(latDeg));
  return [
    fromAxisM * Math.cos(toRadians(lonDeg)),
    fromAxisM * Math.sin(toRadians(lonDeg)),
    (radiusM * (1 - ECCENTRICITY_SQUARED) + heightM) * sinLat,
  ];
}

/** The inverse of {@link geodeticToEcefM}. */
export function ecefToGeodetic([xM, yM, zM]: Vector3): Geodetic {
  const fromAxisM = Math.hypot(xM, yM);
  let latRad = Math.atan2(zM, fromAxisM);
  // Each round gains more than two digits.
  for (let round = 0; round < 7; round++) {
    const sinLat = Math.sin(latRad);
    latRad = Math.atan2(zM + ECCENTRICITY_SQUARED * primeVerticalRadiusM(sinLat) * sinLat, fromAxisM);
  }
  const sinLat = Math.sin(latRad);
  const heightM = fromAxisM * Math.cos(latRad) + zM * sinLat - SEMI_MAJOR_AXIS_M ** 2 / primeVerticalRadiusM(sinLat);
  return { latDeg: toDegrees(latRad), lonDeg: toDegrees(Math.atan2(yM, xM)), heightM };
}

/** Whether a position could be a ground station's. Archives write 0 0 0 for an unknown one. */
export function isNearGround(positionEcefM: Vector3): boolean {
  return Math.abs(ecefToGeodetic(positionEcefM).heightM) < 20_000;
}

/** The unit vectors of the local horizon frame, in Earth-fixed axes. */
export function localAxes(place: Place): Record<'east' | 'north' | 'up', Vector3> {
  const [sinLat, cosLat] = [Math.sin(toRadians(place.latDeg)), Math.cos(toRadians(place.latDeg))];
  const [sinLon, cosLon] = [Math.sin(toRadians(place.lonDeg)), Math.cos(toRadians(place.lonDeg))];
  return {
    east: [-sinLon, cosLon, 0],
    north: [-sinLat * cosLon, -sinLat * sinLon, cosLat],
    up: [cosLat * cosLon, cosLat * sinLon, sinLat],
  };
}

/** A position after a step to the east, the north and up. */
export function movedM(fromEcefM: Vector3, [eastM, northM, upM]: readonly number[]): Vector3 {
  const { east, north, up } = localAxes(ecefToGeodetic(fromEcefM));
  const [xM, yM, zM] = fromEcefM.map((startM, i) => startM + eastM * east[i] + northM * north[i] + upM * up[i]);
  return [xM, yM, zM];
}
