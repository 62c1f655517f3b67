import { toRadians } from '../core/angles.js';
import { concatenate, gather, lowerBound, newColumn, rowsAtLeast } from '../core/columns.js';
import { EARTH_ROTATION_RAD_S, SPEED_OF_LIGHT_M_S } from '../core/constants.js';
import { type Geodetic, geodeticToEcefM, type Vector3 } from '../core/geodesy.js';
import type { Ephemeris } from '../core/orbit-records.js';
import { type Directions, directionsTo, gatherDirections } from '../core/sky.js';
import { troposphereMapping, zenithTroposphereM } from '../core/troposphere.js';
import { BroadcastOrbit } from '../orbits/broadcast.js';
import { satelliteClockS, writeBroadcastPosition } from '../orbits/kepler.js';
import { writeSmooth } from '../stats/interpolation.js';

/** Where a satellite is seen while it is above a receiver's mask, and how far away. */
export interface Sighting {
  readonly satellite: string;
  readonly timeGpsS: Float64Array;
  readonly directions: Directions;
  /** All that is the same on both carriers: distance, clocks and troposphere. */
  readonly rangeM: Float64Array;
  /** The satellite's delay of the code on L1, which grows like the ionosphere's on L2. */
  readonly groupDelayS: number;
}

/** A receiver's place, the lowest elevation that it tracks, and how far its clock is ahead. */
export interface Observer {
  readonly position: Geodetic;
  readonly maskDeg: number;
  clockS(timeGpsS: number): number;
  /** At the zenith, on top of the standard atmosphere. */
  wetDelayM?(timeGpsS: number): number;
}

/** Elevations are first looked at this far apart. In half of that, a satellite climbs less than the margin. */
const SCOUT_STEP_S = 1800;
const SCOUT_MARGIN_DEG = 8;

/**
 * Writes the line from a station to a satellite, at the length that a receiver would measure in a vacuum when its
 * clock reads `tagGpsS`: the distance that the signal flew while satellite and Earth moved on, plus both clock errors.
 */
function writeVacuumLine(
  ephemeris: Ephemeris,
  stationM: Vector3,
  tagGpsS: number,
  clockS: number,
  outM: Float64Array,
  at: number,
): void {
  writeBroadcastPosition(ephemeris, tagGpsS, outM, at);
  const xM = outM[at] - stationM[0];
  const yM = outM[at + 1] - stationM[1];
  const zM = outM[at + 2] - stationM[2];
  const distanceM = Math.sqrt(xM * xM + yM * yM + zM * zM);

  // That distance gives the time of flight well enough to place the satellite within a millimetre.
  const travelS = distanceM / SPEED_OF_LIGHT_M_S;
  writeBroadcastPosition(ephemeris, tagGpsS - clockS - travelS, outM, at);
  const turnRad = EARTH_ROTATION_RAD_S * travelS;
  const flownXM = outM[at] + turnRad * outM[at + 1] - stationM[0];
  const flownYM = outM[at + 1] - turnRad * outM[at] - stationM[1];
  const flownZM = outM[at + 2] - stationM[2];
  const clocksM = SPEED_OF_LIGHT_M_S * (clockS - satelliteClockS(ephemeris, tagGpsS - travelS));
  const stretch = (Math.sqrt(flownXM * flownXM + flownYM * flownYM + flownZM * flownZM) + clocksM) / distanceM;
  outM[at] = stationM[0] + stretch * xM;
  outM[at + 1] = stationM[1] + stretch * yM;
  outM[at + 2] = stationM[2] + stretch * zM;
}

/** The epochs at which a satellite may be above the mask, which spares working out the two thirds at which it is not. */
function likelyEpochs(
  orbit: BroadcastOrbit,
  stationM: Vector3,
  epochsGpsS: Float64Array,
  maskDeg: number,
): Float64Array {
  const [firstGpsS, lastGpsS] = [epochsGpsS[0], epochsGpsS[epochsGpsS.length - 1]];
  const scoutsGpsS = newColumn(1 + Math.ceil((lastGpsS - firstGpsS) / SCOUT_STEP_S)).map(
    (_, i) => firstGpsS + i * SCOUT_STEP_S,
  );
  const positionsM = newColumn(3 * scoutsGpsS.length);
  orbit.fill(scoutsGpsS, positionsM);
  const { up } = directionsTo(stationM, positionsM);
  const lowest = Math.sin(toRadians(maskDeg - SCOUT_MARGIN_DEG));
  const spans: Float64Array[] = [];
  for (let i = 0; i < up.length; i++) {
    if (!(up[i] >= lowest)) continue;
    const start = lowerBound(epochsGpsS, scoutsGpsS[i] - SCOUT_STEP_S / 2);
    while (i + 1 < up.length && up[i + 1] >= lowest) i++;
    spans.push(epochsGpsS.subarray(start, lowerBound(epochsGpsS, scoutsGpsS[i] + SCOUT_STEP_S / 2)));
  }
  return concatenate(spans);
}

/** Follows one satellite, given by its messages, through some epochs. */
export function sight(messages: readonly Ephemeris[], epochsGpsS: Float64Array, observer: Observer): Sighting {
  const orbit = new BroadcastOrbit(messages);
  const stationM = geodeticToEcefM(observer.position);
  const likelyGpsS = likelyEpochs(orbit, stationM, epochsGpsS, observer.maskDeg);
  const apparentM = newColumn(3 * likelyGpsS.length);
  orbit.forEachRun(likelyGpsS, (ephemeris, start, end) => {
    const write = (tagGpsS: number, outM: Float64Array, at: number): void =>
      writeVacuumLine(ephemeris, stationM, tagGpsS, observer.clockS(tagGpsS), outM, at);
    writeSmooth(write, likelyGpsS, start, end, apparentM);
  });
  const sky = directionsTo(stationM, apparentM);
  const rows = rowsAtLeast(sky.up, Math.sin(toRadians(observer.maskDeg)));
  const directions = gatherDirections(sky, rows);

  const zenithDelayM = zenithTroposphereM(observer.position);
  const rangeM = newColumn(rows.length);
  for (let i = 0; i < rows.length; i++) {
    const delayM = zenithDelayM + (observer.wetDelayM?.(likelyGpsS[rows[i]]) ?? 0);
    rangeM[i] = sky.rangeM[rows[i]] + delayM * troposphereMapping(directions.up[i]);
  }
  return {
    satellite: messages[0].satellite,
    timeGpsS: gather(likelyGpsS, rows),
    directions,
    rangeM,
    groupDelayS: messages[0].groupDelayS,
  };
}
