import type { Observations } from './observations.js';

/** The speed of the wind at one time and pressure level. */
export interface WindMap {
  readonly timeGpsS: number;
  readonly latDeg: Float64Array;
  readonly lonDeg: Float64Array;
  /** A row of longitudes for each latitude; NaN where the file has none. */
  readonly speedMS: Float32Array;
}

export interface Winds extends Pick<Observations, 'evidence' | 'sources'> {
  readonly levelHpa: number;
  /** The nearest map, if one is near enough in time to speak for it. */
  at(timeGpsS: number): WindMap | undefined;
}
