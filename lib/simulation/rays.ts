import { toRadians } from '../core/angles.js';
import { lowerBound, newColumn } from '../core/columns.js';
import { EARTH_RADIUS_KM } from '../core/constants.js';
import { localAxes, type Place, type Vector3 } from '../core/geodesy.js';
import type { Directions } from '../core/sky.js';
import { dot } from '../core/sphere.js';
import { alongRayKm } from '../signals/shell.js';

/** Lines of sight from one station, in order of time, where they cross the ionosphere. */
export interface Rays {
  readonly timeGpsS: Float64Array;
  /** Turns an Earth-fixed vector into the station's horizon frame, which the vectors below are in. */
  toLocal(vector: Vector3): Vector3;
  /** From the station to the satellite. */
  readonly sight: Directions;
  /** From the centre of the Earth to the pierce point. */
  readonly vertical: Directions;
  /** Slant path per unit of height at the pierce point. */
  readonly mapping: Float64Array;
}

/**
 * One part of the ionosphere, which adds its slant TEC to that of each ray. It must keep no column that it makes. Its
 * loop belongs in a function at the top of its file: V8 would compile that of a closure anew for each month.
 */
export type Feature = (rays: Rays, tecTecu: Float64Array) => void;

/** What all features of one ionosphere share. */
export interface Stage {
  /** The time from which a scenario's hours count. */
  readonly midnightGpsS: number;
  readonly origin: Place;
  /** From the centre of the Earth to the layer. */
  readonly radiusKm: number;
}

/** The component of one row of unit vectors along a fixed vector. */
export function along({ east, north, up }: Directions, row: number, vector: Vector3): number {
  return east[row] * vector[0] + north[row] * vector[1] + up[row] * vector[2];
}

/** The horizontal direction of an azimuth at a place, in Earth-fixed axes. */
export function heading(place: Stage['origin'], azimuthDeg: number): Vector3 {
  const { east, north } = localAxes(place);
  const [sin, cos] = [Math.sin(toRadians(azimuthDeg)), Math.cos(toRadians(azimuthDeg))];
  return [sin * east[0] + cos * north[0], sin * east[1] + cos * north[1], sin * east[2] + cos * north[2]];
}

/** The rows of the rays between two hours of the scenario. */
export function rowsBetween(
  { timeGpsS }: Rays,
  stage: Stage,
  fromHour: number,
  toHour: number,
): [start: number, end: number] {
  return [
    lowerBound(timeGpsS, stage.midnightGpsS + 3600 * fromHour),
    lowerBound(timeGpsS, stage.midnightGpsS + 3600 * toHour),
  ];
}

function inAxes({ east, north, up }: ReturnType<typeof localAxes>, vector: Vector3): Vector3 {
  return [dot(vector, east), dot(vector, north), dot(vector, up)];
}

export function traceRays(station: Stage['origin'], timeGpsS: Float64Array, sight: Directions, radiusKm: number): Rays {
  const { length } = timeGpsS;
  const [east, north, up, mapping] = [newColumn(length), newColumn(length), newColumn(length), newColumn(length)];
  const { east: sightEast, north: sightNorth, up: sightUp } = sight;
  const heightKm = radiusKm - EARTH_RADIUS_KM;
  const groundShare = EARTH_RADIUS_KM / radiusKm;
  for (let i = 0; i < length; i++) {
    const sinElevation = sightUp[i];
    const pathKm = alongRayKm(sinElevation, heightKm);
    const share = (pathKm - EARTH_RADIUS_KM * sinElevation) / radiusKm;
    east[i] = share * sightEast[i];
    north[i] = share * sightNorth[i];
    up[i] = share * sinElevation + groundShare;
    mapping[i] = radiusKm / pathKm;
  }
  const toLocal = inAxes.bind(undefined, localAxes(station));
  return { timeGpsS, toLocal, sight, vertical: { east, north, up }, mapping };
}
