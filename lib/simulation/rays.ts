import { toRadians } from '../core/angles.js';
import { lowerBound, newColumn } from '../core/columns.js';
import { EARTH_RADIUS_KM } from '../core/constants.js';
import { localAxes, type Place, type Vector3 } from '../core/geodesy.js';
import type { Directions } from '../core/sky.js';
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

/** One part of the ionosphere, which adds its slant TEC to that of each ray. It must keep no column that it makes. */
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

export function traceRays(station: Stage['origin'], timeGpsS: Float64Array, sight: Directions, radiusKm: number): Rays {
  const { length } = timeGpsS;
  const [east, north, up, mapping] = [newColumn(length), newColumn(length), newColumn(length), newColumn(length)];
  for (let i = 0; i < length; i++) {
    const pathKm = alongRayKm(sight.up[i], radiusKm - EARTH_RADIUS_KM);
    const share = (pathKm - EARTH_RADIUS_KM * sight.up[i]) / radiusKm;
    east[i] = share * sight.east[i];
    north[i] = share * sight.north[i];
    up[i] = share * sight.up[i] + EARTH_RADIUS_KM / radiusKm;
    mapping[i] = radiusKm / pathKm;
  }
  const axes = localAxes(station);
  const toLocal = ([x, y, z]: Vector3): Vector3 => {
    const component = (axis: Vector3): number => x * axis[0] + y * axis[1] + z * axis[2];
    return [component(axes.east), component(axes.north), component(axes.up)];
  };
  return { timeGpsS, toLocal, sight, vertical: { east, north, up }, mapping };
}
