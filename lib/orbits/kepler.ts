import { toRadians } from '../core/angles.js';
import { EARTH_GM_M3_S2, EARTH_ROTATION_RAD_S, SPEED_OF_LIGHT_M_S } from '../core/constants.js';
import type { Ephemeris } from '../core/orbit-records.js';
import { BEIDOU_LAG_S, isGeostationary } from '../core/systems.js';
import { WEEK_S } from '../core/time.js';
import { Angle } from './angle.js';

/** Galileo and BeiDou prescribe a later value than GPS. */
const LATER_GM_M3_S2 = 3.986004418e14;
export const BEIDOU_ROTATION_RAD_S = 7.292115e-5;
export const GEOSTATIONARY_TILT_RAD: number = toRadians(5);

export function meanMotionRadS(ephemeris: Ephemeris): number {
  const axisM = ephemeris.sqrtSemiMajorAxisSqrtM * ephemeris.sqrtSemiMajorAxisSqrtM;
  const gm = ephemeris.satellite[0] === 'G' ? EARTH_GM_M3_S2 : LATER_GM_M3_S2;
  return Math.sqrt(gm / (axisM * axisM * axisM)) + ephemeris.meanMotionDifferenceRadS;
}

// A month takes some 300 000 positions, so these few objects serve them all.
const ANOMALY = new Angle();
const PERIGEE = new Angle();
const STATED_INCLINATION = new Angle();
const INCLINATION = new Angle();

/** Solves Kepler's equation by Newton's method. The answer holds until the next call. */
function eccentricAnomaly(ephemeris: Ephemeris, timeGpsS: number): Angle {
  const { eccentricity } = ephemeris;
  const meanRad = ephemeris.meanAnomalyRad + meanMotionRadS(ephemeris) * (timeGpsS - ephemeris.referenceTimeGpsS);
  const anomaly = ANOMALY.set(meanRad);
  for (let round = 0; round < 12; round++) {
    const stepRad = (meanRad - anomaly.rad + eccentricity * anomaly.sin) / (1 - eccentricity * anomaly.cos);
    anomaly.setBeyond(anomaly, stepRad);
    // The error left is about e/2 times the square of the step: under 10⁻¹² rad.
    if (Math.abs(stepRad) < 2e-6) break;
  }
  return anomaly;
}

/** An orbit in the equator has no node, so BeiDou describes those in a tilted frame that does not turn. */
function untilt(outM: Float64Array, at: number, turnRad: number): void {
  const [xM, yM, zM] = outM.subarray(at, at + 3);
  const [sin, cos] = [Math.sin(GEOSTATIONARY_TILT_RAD), Math.cos(GEOSTATIONARY_TILT_RAD)];
  const levelM = yM * cos - zM * sin;
  outM[at] = xM * Math.cos(turnRad) + levelM * Math.sin(turnRad);
  outM[at + 1] = levelM * Math.cos(turnRad) - xM * Math.sin(turnRad);
  outM[at + 2] = yM * sin + zM * cos;
}

/** Writes a satellite's Earth-fixed x, y and z into `outM` from `at` on (IS-GPS-200, table 20-IV). */
export function writeBroadcastPosition(ephemeris: Ephemeris, timeGpsS: number, outM: Float64Array, at: number): void {
  const { eccentricity, referenceTimeGpsS } = ephemeris;
  const sinceS = timeGpsS - referenceTimeGpsS;
  const { sin: sinAnomaly, cos: cosAnomaly } = eccentricAnomaly(ephemeris, timeGpsS);
  const nearness = 1 / (1 - eccentricity * cosAnomaly);
  const sinTrue = Math.sqrt(1 - eccentricity * eccentricity) * sinAnomaly * nearness;
  const cosTrue = (cosAnomaly - eccentricity) * nearness;

  // The argument of latitude is only ever needed as its sine and cosine, so angles are added in that form.
  const { sin: sinPerigee, cos: cosPerigee } = PERIGEE.keep(ephemeris.perigeeRad);
  const sinArgument = sinTrue * cosPerigee + cosTrue * sinPerigee;
  const cosArgument = cosTrue * cosPerigee - sinTrue * sinPerigee;
  const sin2 = 2 * sinArgument * cosArgument;
  const cos2 = 1 - 2 * sinArgument * sinArgument;
  // Under 10⁻⁴ rad, and so its own sine.
  const sinShift = ephemeris.cusRad * sin2 + ephemeris.cucRad * cos2;
  const cosShift = 1 - (sinShift * sinShift) / 2;
  const radiusM =
    ephemeris.sqrtSemiMajorAxisSqrtM * ephemeris.sqrtSemiMajorAxisSqrtM * (1 - eccentricity * cosAnomaly) +
    ephemeris.crsM * sin2 +
    ephemeris.crcM * cos2;
  const inclination = INCLINATION.setBeyond(
    STATED_INCLINATION.keep(ephemeris.inclinationRad),
    ephemeris.inclinationRateRadS * sinceS + ephemeris.cisRad * sin2 + ephemeris.cicRad * cos2,
  );
  const isBeidou = ephemeris.satellite[0] === 'C';
  const isTilted = isBeidou && isGeostationary(ephemeris.satellite);
  const rotationRadS = isBeidou ? BEIDOU_ROTATION_RAD_S : EARTH_ROTATION_RAD_S;
  const ownTimeS = referenceTimeGpsS - (isBeidou ? BEIDOU_LAG_S : 0);
  const secondOfWeek = ownTimeS - WEEK_S * Math.floor(ownTimeS / WEEK_S);
  const nodeRad =
    ephemeris.nodeRad + ephemeris.nodeRateRadS * sinceS - rotationRadS * (secondOfWeek + (isTilted ? 0 : sinceS));

  const alongNodeM = radiusM * (cosArgument * cosShift - sinArgument * sinShift);
  const acrossNodeM = radiusM * (sinArgument * cosShift + cosArgument * sinShift);
  const inEquatorM = acrossNodeM * inclination.cos;
  const sinNode = Math.sin(nodeRad);
  const cosNode = Math.cos(nodeRad);
  outM[at] = alongNodeM * cosNode - inEquatorM * sinNode;
  outM[at + 1] = alongNodeM * sinNode + inEquatorM * cosNode;
  outM[at + 2] = acrossNodeM * inclination.sin;
  if (isTilted) untilt(outM, at, rotationRadS * sinceS);
}

/** How far a satellite's clock is ahead of GPS time: eq. 3.10, and the relativistic term of an eccentric orbit. */
export function satelliteClockS(ephemeris: Ephemeris, timeGpsS: number): number {
  const sinceS = timeGpsS - ephemeris.clockTimeGpsS;
  const relativityS =
    ((-2 * Math.sqrt(EARTH_GM_M3_S2)) / SPEED_OF_LIGHT_M_S ** 2) *
    ephemeris.eccentricity *
    ephemeris.sqrtSemiMajorAxisSqrtM *
    eccentricAnomaly(ephemeris, timeGpsS).sin;
  return (
    ephemeris.clockBiasS + (ephemeris.clockDriftSPerS + ephemeris.clockDriftRateSPerS2 * sinceS) * sinceS + relativityS
  );
}
