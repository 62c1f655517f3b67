import type { Ephemeris } from '../../core/orbit-records.js';

/** The names of the numbers in a GPS navigation record: an ephemeris's own, and those that need converting. */
export type NavigationField =
  | Exclude<keyof Ephemeris, 'satellite' | 'clockTimeGpsS' | 'referenceTimeGpsS' | 'fitIntervalS'>
  | 'referenceSecondOfWeek'
  | 'codesOnL2'
  | 'week'
  | 'l2DataFlag'
  | 'accuracyM'
  | 'issueOfClock'
  | 'transmissionSecondOfWeek'
  | 'fitIntervalH';

export const NAVIGATION_FIELD_WIDTH = 19;

/** The eight lines of a GPS LNAV record, the same in RINEX 2, 3 and 4. The time takes the first place. */
export const GPS_RECORD: readonly (readonly (NavigationField | undefined)[])[] = [
  [undefined, 'clockBiasS', 'clockDriftSPerS', 'clockDriftRateSPerS2'],
  ['issueOfData', 'crsM', 'meanMotionDifferenceRadS', 'meanAnomalyRad'],
  ['cucRad', 'eccentricity', 'cusRad', 'sqrtSemiMajorAxisSqrtM'],
  ['referenceSecondOfWeek', 'cicRad', 'nodeRad', 'cisRad'],
  ['inclinationRad', 'crcM', 'perigeeRad', 'nodeRateRadS'],
  ['inclinationRateRadS', 'codesOnL2', 'week', 'l2DataFlag'],
  ['accuracyM', 'health', 'groupDelayS', 'issueOfClock'],
  ['transmissionSecondOfWeek', 'fitIntervalH'],
];
