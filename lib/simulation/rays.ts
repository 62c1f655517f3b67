import { EARTH_RADIUS_KM } from '../core/constants.js';
import { type Geodetic, type LookAngles, localAxes, toRadians, type Vector3 } from '../core/geodesy.js';

/** A line of sight where it crosses the ionosphere. Vectors have Earth-fixed axes and unit length. */
export interface Ray {
  readonly timeGpsS: number;
  /** From the centre of the Earth to the pierce point. */
  readonly up: Vector3;
  /** From the station to the satellite. */
  readonly direction: Vector3;
  /** Slant path per unit of height at the pierce point. */
  readonly mapping: number;
}

/** One part of the ionosphere: the slant TEC that it adds to a ray. */
export type Feature = (ray: Ray) => number;

/** What all features of one ionosphere share. */
export interface Stage {
  /** The time from which a scenario's hours count. */
  readonly midnightGpsS: number;
  readonly origin: Omit<Geodetic, 'heightM'>;
  /** From the centre of the Earth to the layer. */
  readonly radiusKm: number;
  /** The direction of the Sun. */
  sunAt(timeGpsS: number): Vector3;
}

export function dot(a: Vector3, b: Vector3): number {
  return a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
}

export function mix(a: Vector3, ofA: number, b: Vector3, ofB: number): Vector3 {
  return [ofA * a[0] + ofB * b[0], ofA * a[1] + ofB * b[1], ofA * a[2] + ofB * b[2]];
}

/** The horizontal direction of an azimuth at a place. */
export function heading(place: Stage['origin'], azimuthDeg: number): Vector3 {
  const { east, north } = localAxes(place);
  return mix(east, Math.sin(toRadians(azimuthDeg)), north, Math.cos(toRadians(azimuthDeg)));
}

/** Intersects lines of sight with a sphere, by vectors: a second way to the pierce points of the analysis. */
export function traceRays(
  station: Stage['origin'],
  timesGpsS: Float64Array,
  look: LookAngles,
  radiusKm: number,
): Ray[] {
  const axes = localAxes(station);
  return Array.from(timesGpsS, (timeGpsS, i): Ray => {
    const sinElevation = Math.sin(toRadians(look.elevationDeg[i]));
    const cosElevation = Math.cos(toRadians(look.elevationDeg[i]));
    const azimuthRad = toRadians(look.azimuthDeg[i]);
    const level = mix(axes.east, Math.sin(azimuthRad), axes.north, Math.cos(azimuthRad));
    const direction = mix(level, cosElevation, axes.up, sinElevation);
    const rangeKm = Math.sqrt(radiusKm ** 2 - (EARTH_RADIUS_KM * cosElevation) ** 2) - EARTH_RADIUS_KM * sinElevation;
    const up = mix(axes.up, EARTH_RADIUS_KM / radiusKm, direction, rangeKm / radiusKm);
    return { timeGpsS, up, direction, mapping: 1 / dot(up, direction) };
  });
}
