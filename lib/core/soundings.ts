import type { Place } from './geodesy.js';
import type { Observations } from './observations.js';

/** An ionosonde's record, in order of time. NaN is a sounding that showed no such echo. */
export interface Soundings extends Pick<Observations, 'evidence' | 'sources' | 'warnings'> {
  readonly position: Place;
  readonly timeGpsS: Float64Array;
  /** Undefined where the file has no such values, so that nothing is known. */
  readonly foEsMhz?: Float64Array;
  readonly spreadMhz?: Float64Array;
}
