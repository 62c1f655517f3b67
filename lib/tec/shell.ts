import { EARTH_RADIUS_KM } from '../core/constants.js';
import { type Geodetic, type LookAngles, toDegrees, toRadians } from '../core/geodesy.js';

/** Where a series of lines of sight cross the ionospheric shell. */
export interface PiercePoints {
  readonly ippLatDeg: Float64Array;
  /** From −180 to 180. */
  readonly ippLonDeg: Float64Array;
}

/** The sine rule in the triangle of Earth's centre, station and pierce point. */
function sinZenithAtShell(zenithDeg: number, shellHeightKm: number): number {
  return (EARTH_RADIUS_KM / (EARTH_RADIUS_KM + shellHeightKm)) * Math.sin(toRadians(zenithDeg));
}

/** The angle between station and pierce point, seen from the centre of the Earth. */
function centralAngleRad(zenithDeg: number, shellHeightKm: number): number {
  return toRadians(zenithDeg) - Math.asin(sinZenithAtShell(zenithDeg, shellHeightKm));
}

/**
 * Ratio of slant to vertical TEC when all electrons lie in one thin shell (Wautelet 2013, eq. 3.21 and A.4).
 * @example thinShellMapping(70, 400) // 2.1407
 */
export function thinShellMapping(zenithDeg: number, shellHeightKm: number): number {
  return 1 / Math.sqrt(1 - sinZenithAtShell(zenithDeg, shellHeightKm) ** 2);
}

/**
 * Distance on the ground from a station to the point under its pierce point (eq. D.1).
 * @example piercePointDistanceKm(70, 400) // 872.8
 */
export function piercePointDistanceKm(zenithDeg: number, shellHeightKm: number): number {
  return EARTH_RADIUS_KM * centralAngleRad(zenithDeg, shellHeightKm);
}

/** The ionospheric pierce points (IPPs) of a station's lines of sight, on a spherical Earth. Holds across the poles. */
export function piercePoints(station: Geodetic, look: LookAngles, shellHeightKm: number): PiercePoints {
  const sinLat = Math.sin(toRadians(station.latDeg));
  const cosLat = Math.cos(toRadians(station.latDeg));
  const ippLatDeg = new Float64Array(look.elevationDeg.length);
  const ippLonDeg = new Float64Array(look.elevationDeg.length);
  for (let i = 0; i < ippLatDeg.length; i++) {
    const sinCentral = Math.sin(centralAngleRad(90 - look.elevationDeg[i], shellHeightKm));
    const cosCentral = Math.sqrt(1 - sinCentral * sinCentral);
    const north = sinCentral * Math.cos(toRadians(look.azimuthDeg[i]));
    const east = sinCentral * Math.sin(toRadians(look.azimuthDeg[i]));
    ippLatDeg[i] = toDegrees(Math.asin(Math.max(-1, Math.min(1, sinLat * cosCentral + cosLat * north))));
    const lonDeg = station.lonDeg + toDegrees(Math.atan2(east, cosLat * cosCentral - sinLat * north));
    ippLonDeg[i] = lonDeg - 360 * Math.round(lonDeg / 360);
  }
  return { ippLatDeg, ippLonDeg };
}
