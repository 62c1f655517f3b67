import { wasmBlocks } from '../wasm/blocks.js';
import { ARCTANGENTS_RAD, atan2Deg, toRadians } from './angles.js';
import { gather, newColumn } from './columns.js';
import { ecefToGeodetic, localAxes, type Vector3 } from './geodesy.js';

/** Where each of a series of targets stands in a station's sky. Azimuth runs from north through east, 0 to 360. */
export interface LookAngles {
  readonly elevationDeg: Float64Array;
  readonly azimuthDeg: Float64Array;
}

/** The same as unit vectors in the station's horizon frame, which need no trigonometry to work with. */
export interface Directions {
  readonly east: Float64Array;
  readonly north: Float64Array;
  readonly up: Float64Array;
}

/** Directions, with the distance along each. */
export interface Sky extends Directions {
  readonly rangeM: Float64Array;
}

/** The directions of targets packed as x, y, z, x, y, z, … An unknown (NaN) target gives NaN. */
export function directionsTo(stationEcefM: Vector3, targetsEcefM: Float64Array): Sky {
  const axes = localAxes(ecefToGeodetic(stationEcefM));
  const [[eastX, eastY], [northX, northY, northZ], [upX, upY, upZ]] = [axes.east, axes.north, axes.up];
  const [stationX, stationY, stationZ] = stationEcefM;
  const count = targetsEcefM.length / 3;
  const [east, north, up, rangeM] = [newColumn(count), newColumn(count), newColumn(count), newColumn(count)];
  for (let i = 0, at = 0; i < up.length; i++, at += 3) {
    const xM = targetsEcefM[at] - stationX;
    const yM = targetsEcefM[at + 1] - stationY;
    const zM = targetsEcefM[at + 2] - stationZ;
    const lengthM = Math.sqrt(xM * xM + yM * yM + zM * zM);
    const perM = 1 / lengthM;
    rangeM[i] = lengthM;
    east[i] = perM * (eastX * xM + eastY * yM);
    north[i] = perM * (northX * xM + northY * yM + northZ * zM);
    up[i] = perM * (upX * xM + upY * yM + upZ * zM);
  }
  return { east, north, up, rangeM };
}

export function gatherDirections({ east, north, up }: Directions, rows: Int32Array): Directions {
  return { east: gather(east, rows), north: gather(north, rows), up: gather(up, rows) };
}

export function anglesOf({ east, north, up }: Directions): LookAngles {
  const [elevationDeg, azimuthDeg] = [newColumn(up.length), newColumn(up.length)];
  const blocks = wasmBlocks();
  if (blocks) {
    blocks.holdTable(blocks.loops.ARCTANGENTS, ARCTANGENTS_RAD);
    blocks.run([east, north, up], [elevationDeg, azimuthDeg], blocks.loops.lookAngles);
    return { elevationDeg, azimuthDeg };
  }
  for (let i = 0; i < up.length; i++) {
    elevationDeg[i] = atan2Deg(up[i], Math.sqrt(east[i] * east[i] + north[i] * north[i]));
    const signedDeg = atan2Deg(east[i], north[i]);
    azimuthDeg[i] = signedDeg < 0 ? signedDeg + 360 : signedDeg;
  }
  return { elevationDeg, azimuthDeg };
}

export function directionsOf({ elevationDeg, azimuthDeg }: LookAngles): Directions {
  const level = elevationDeg.map((angleDeg) => Math.cos(toRadians(angleDeg)));
  return {
    east: azimuthDeg.map((angleDeg, i) => level[i] * Math.sin(toRadians(angleDeg))),
    north: azimuthDeg.map((angleDeg, i) => level[i] * Math.cos(toRadians(angleDeg))),
    up: elevationDeg.map((angleDeg) => Math.sin(toRadians(angleDeg))),
  };
}

/** Elevation and azimuth of targets packed as x, y, z, x, y, z, … An unknown (NaN) target gives NaN. */
export function lookAngles(stationEcefM: Vector3, targetsEcefM: Float64Array): LookAngles {
  return anglesOf(directionsTo(stationEcefM, targetsEcefM));
}
