import { toDegrees, toRadians } from '../core/angles.js';
import { EARTH_RADIUS_KM } from '../core/constants.js';
import type { PiercePoints } from './shell.js';

/** How a pierce point moves over the shell, relative to the turning Earth. */
export interface PiercePointMotion {
  readonly speedMS: Float64Array;
  /** From north through east, 0 to 360. */
  readonly headingDeg: Float64Array;
}

/** The velocity of a pierce point at one row, from the rows on either side; from one side at an end or a gap. */
export function velocityAt(
  arc: PiercePoints & { readonly timeGpsS: Float64Array },
  row: number,
  shellHeightKm: number,
): [eastMS: number, northMS: number] {
  const { timeGpsS, ippLatDeg, ippLonDeg } = arc;
  const beforeS = (row > 0 && timeGpsS[row] - timeGpsS[row - 1]) || Infinity;
  const afterS = (row + 1 < timeGpsS.length && timeGpsS[row + 1] - timeGpsS[row]) || Infinity;
  const first = beforeS > 2.5 * afterS || row === 0 ? row : row - 1;
  const last = afterS > 2.5 * beforeS || row === timeGpsS.length - 1 ? row : row + 1;
  const latRad = toRadians(ippLatDeg[row]);
  const sinLat = Math.sin(latRad);
  const cosLat = Math.cos(latRad);
  // Each neighbour as an offset in the plane that touches the shell at this row, which holds near the poles too.
  let east = 0;
  let north = 0;
  for (let sign = -1; sign <= 1; sign += 2) {
    const other = sign < 0 ? first : last;
    const otherRad = toRadians(ippLatDeg[other]);
    const lonRad = toRadians(ippLonDeg[other] - ippLonDeg[row]);
    const cosOther = Math.cos(otherRad);
    east += sign * cosOther * Math.sin(lonRad);
    north += sign * (cosLat * Math.sin(otherRad) - sinLat * cosOther * Math.cos(lonRad));
  }
  const scaleMS = (1000 * (EARTH_RADIUS_KM + shellHeightKm)) / (timeGpsS[last] - timeGpsS[first]);
  return [scaleMS * east, scaleMS * north];
}

export function headingOfDeg([eastMS, northMS]: readonly [number, number]): number {
  return (toDegrees(Math.atan2(eastMS, northMS)) + 360) % 360;
}

/** Speed and heading of the pierce point along an arc (Figure 3.3), on the shell that its points were made for. */
export function piercePointMotion(
  arc: PiercePoints & { readonly timeGpsS: Float64Array },
  shellHeightKm: number,
): PiercePointMotion {
  const velocities = Array.from(arc.timeGpsS, (_, row) => velocityAt(arc, row, shellHeightKm));
  return {
    speedMS: Float64Array.from(velocities, (velocity) => Math.hypot(...velocity)),
    headingDeg: Float64Array.from(velocities, headingOfDeg),
  };
}
