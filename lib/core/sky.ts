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

/** The module's columns for directions, as in wasm/assembly/directions.ts. */
const Column = { frame: 0, targets: 1, firstResult: 4 } as const;

/** `frame` is the station's x, y and z, and then those of its east, its north and its up. */
function writeDirections(frame: Float64Array, targetsEcefM: Float64Array, { east, north, up, rangeM }: Sky): void {
  const [stationX, stationY, stationZ, eastX, eastY, , northX, northY, northZ, upX, upY, upZ] = frame;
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
}

/** A station is asked about for each of its satellites in turn. */
let lastFrame = new Float64Array(0);

function frameOf(stationEcefM: Vector3): Float64Array {
  if (stationEcefM.every((axisM, axis) => axisM === lastFrame[axis])) return lastFrame;
  const { east, north, up } = localAxes(ecefToGeodetic(stationEcefM));
  lastFrame = Float64Array.of(...stationEcefM, ...east, ...north, ...up);
  return lastFrame;
}

/** The directions of targets packed as x, y, z, x, y, z, … An unknown (NaN) target gives NaN. */
export function directionsTo(stationEcefM: Vector3, targetsEcefM: Float64Array): Sky {
  const count = targetsEcefM.length / 3;
  const sky = { east: newColumn(count), north: newColumn(count), up: newColumn(count), rangeM: newColumn(count) };
  const blocks = wasmBlocks();
  if (!blocks) {
    writeDirections(frameOf(stationEcefM), targetsEcefM, sky);
    return sky;
  }
  const results = [sky.east, sky.north, sky.up, sky.rangeM];
  blocks.put(Column.frame, frameOf(stationEcefM));
  for (let start = 0; start < sky.up.length; start += blocks.blockRows) {
    const rows = Math.min(sky.up.length - start, blocks.blockRows);
    blocks.put(Column.targets, targetsEcefM, 3 * start, 3 * (start + rows));
    blocks.loops.directions(rows);
    for (let i = 0; i < results.length; i++) results[i].set(blocks.view(Column.firstResult + i, rows), start);
  }
  return sky;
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
