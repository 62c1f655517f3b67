import { EARTH_ROTATION_RAD_S, SPEED_OF_LIGHT_M_S } from '../core/constants.js';
import type { Vector3 } from '../core/geodesy.js';
import type { Ephemeris } from '../core/orbit-records.js';
import { satelliteClockS, writeBroadcastPosition } from '../orbits/kepler.js';

const TYPICAL_TRAVEL_S = 0.075;

/**
 * What a receiver would measure in a vacuum when its clock reads `tagGpsS`: the distance that the signal flew while
 * satellite and Earth moved on, plus both clock errors.
 */
export function vacuumRangeM(ephemeris: Ephemeris, stationM: Vector3, tagGpsS: number, receiverClockS: number): number {
  const satelliteM = new Float64Array(3);
  let travelS = TYPICAL_TRAVEL_S;
  // Each round shrinks the error by the range rate over c: from 10 m, to 0.03 mm.
  for (let round = 0; round < 2; round++) {
    writeBroadcastPosition(ephemeris, tagGpsS - receiverClockS - travelS, satelliteM, 0);
    const turnRad = EARTH_ROTATION_RAD_S * travelS;
    const xM = satelliteM[0] + turnRad * satelliteM[1] - stationM[0];
    const yM = satelliteM[1] - turnRad * satelliteM[0] - stationM[1];
    const zM = satelliteM[2] - stationM[2];
    travelS = Math.sqrt(xM * xM + yM * yM + zM * zM) / SPEED_OF_LIGHT_M_S;
  }
  return SPEED_OF_LIGHT_M_S * (travelS + receiverClockS - satelliteClockS(ephemeris, tagGpsS - travelS));
}
