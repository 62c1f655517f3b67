import { ARCTANGENTS_RAD, atan2Deg, toRadians } from '../core/angles.js';
import { newColumn } from '../core/columns.js';
import { EARTH_RADIUS_KM } from '../core/constants.js';
import type { Geodetic } from '../core/geodesy.js';
import { type Directions, directionsOf, type LookAngles } from '../core/sky.js';
import { wasmBlocks } from '../wasm/blocks.js';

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
  return EARTH_RADIUS_KM * (toRadians(zenithDeg) - Math.asin(sinZenithAtShell(zenithDeg, shellHeightKm)));
}

/** The distance along a ray from its closest approach to the centre of the Earth, out to a height. */
export function alongRayKm(sinElevation: number, heightKm: number): number {
  const riseKm = EARTH_RADIUS_KM * sinElevation;
  return Math.sqrt(riseKm * riseKm + heightKm * (2 * EARTH_RADIUS_KM + heightKm));
}

export function piercePointsOf(
  station: Geodetic,
  { east, north, up }: Directions,
  shellHeightKm: number,
): PiercePoints {
  const [sinLat, cosLat] = [Math.sin(toRadians(station.latDeg)), Math.cos(toRadians(station.latDeg))];
  const stationLonDeg = station.lonDeg - 360 * Math.round(station.lonDeg / 360);
  const [ippLatDeg, ippLonDeg] = [newColumn(up.length), newColumn(up.length)];
  const blocks = wasmBlocks();
  if (blocks) {
    blocks.holdTable(blocks.loops.ARCTANGENTS, ARCTANGENTS_RAD);
    blocks.run([east, north, up], [ippLatDeg, ippLonDeg], (rows) =>
      blocks.loops.piercePoints(rows, sinLat, cosLat, stationLonDeg, EARTH_RADIUS_KM, shellHeightKm),
    );
    return { ippLatDeg, ippLonDeg };
  }
  for (let i = 0; i < up.length; i++) {
    const rangeKm = alongRayKm(up[i], shellHeightKm) - EARTH_RADIUS_KM * up[i];
    // From the centre of the Earth: outwards in the station's meridian, east of that, and along the axis.
    const outKm = cosLat * (EARTH_RADIUS_KM + rangeKm * up[i]) - sinLat * rangeKm * north[i];
    const eastKm = rangeKm * east[i];
    const axisKm = sinLat * (EARTH_RADIUS_KM + rangeKm * up[i]) + cosLat * rangeKm * north[i];
    ippLatDeg[i] = atan2Deg(axisKm, Math.sqrt(outKm * outKm + eastKm * eastKm));
    const lonDeg = stationLonDeg + atan2Deg(eastKm, outKm);
    ippLonDeg[i] = lonDeg > 180 ? lonDeg - 360 : lonDeg < -180 ? lonDeg + 360 : lonDeg;
  }
  return { ippLatDeg, ippLonDeg };
}

/** The ionospheric pierce points (IPPs) of a station's lines of sight, on a spherical Earth. Holds across the poles. */
export function piercePoints(station: Geodetic, look: LookAngles, shellHeightKm: number): PiercePoints {
  return piercePointsOf(station, directionsOf(look), shellHeightKm);
}
