import { counted, shortName } from './errors.js';
import type { Vector3 } from './geodesy.js';

/** What a result rests on: equations alone, real measurements, or the simulator. */
export type Evidence = 'formula' | 'observed' | 'simulated';

/** One observable of one satellite, row by row. */
export interface Signal {
  /** Cycles for a phase, metres for a code; NaN where missing. */
  readonly values: Float64Array;
  /** Phases only: 1 where the receiver reported lost lock since the previous epoch. */
  readonly lossOfLock?: Uint8Array;
  /**
   * Phases only: RINEX 2 gives it a wavelength factor of 2 in some or all rows, so that its ambiguities and slips may be
   * half cycles. The values are in whole cycles all the same. Many old files state that factor with no cause.
   */
  readonly isHalfCycle?: boolean;
}

/** All that a station recorded of one satellite. Every column has one row per time. */
export interface SatelliteTrack {
  /** Constellation letter and number, as in RINEX 3: `G07`. */
  readonly satellite: string;
  /** GLONASS only, where the header gives it. */
  readonly channel?: number;
  /** Rising, with no repeats. */
  readonly timeGpsS: Float64Array;
  /** By RINEX observation code: `L1` and `P2` from RINEX 2, `L1C` and `C2W` from later versions. */
  readonly signals: Readonly<Record<string, Signal>>;
}

/** An antenna as a RINEX header gives it. */
export interface Antenna {
  /** Its model and radome, as in ANTEX. */
  readonly type: string;
  /** From the marker to its reference point. */
  readonly offsetM: readonly [east: number, north: number, up: number];
}

/** Where an antenna stood. */
export interface Site {
  readonly station: string;
  /** Undefined when the file gives none. */
  readonly positionEcefM: Vector3 | undefined;
  readonly antenna?: Antenna;
}

/** The measurements of one station, real or simulated. */
export interface Observations extends Site {
  readonly evidence: Exclude<Evidence, 'formula'>;
  /** Whether `station` is only taken from a file name. */
  readonly hasNoMarker?: boolean;
  /** The name in its files, where `station` is another so as to tell two receivers apart. */
  readonly originalStation?: string;
  /** Whether the position is the user's, and not the header's. */
  readonly isPositionGiven?: boolean;
  /** The files or the scenario that they came from. */
  readonly sources: readonly string[];
  /** Rising, with no repeats. */
  readonly epochsGpsS: Float64Array;
  /** In order of satellite. */
  readonly tracks: readonly SatelliteTrack[];
  /** What was dropped or doubtful in reading. */
  readonly warnings: readonly string[];
}

/** Whether a RINEX observation code names a carrier phase. */
export function isPhase(code: string): boolean {
  return code.startsWith('L');
}

const MAX_LIST_CHARACTERS = 66;

/** The sources of some observations in a few words, for messages and captions. */
export function describeSources(sources: readonly string[]): string {
  const names = sources.map(shortName);
  const all = names.join(', ');
  if (names.length === 1 || (names.length <= 3 && all.length <= MAX_LIST_CHARACTERS)) return all;
  return `${names[0]} and ${counted(names.length - 1, 'more file')}`;
}
