/**
 * `kp` in thirds from 0 to 9; `dstNt`; sunspot numbers on the scale before 2015, which the thesis uses, and on
 * today's; the observed 10.7 cm flux; and the GOES flux from 1 to 8 Å, on the scale of the thesis's flare classes.
 */
export type IndexName = 'kp' | 'dstNt' | 'sunspotsV1' | 'sunspotsV2' | 'solarFluxSfu' | 'xrayFluxWM2';

/** A value of an index and the span that it holds for. Times are UT, whose seconds from GPS time do not matter here. */
export interface IndexValue {
  readonly fromGpsS: number;
  readonly toGpsS: number;
  readonly value: number;
}

export interface SolarFlare {
  readonly startGpsS: number;
  readonly peakGpsS: number;
  readonly endGpsS: number;
  /** At the peak: 10⁻⁴ is class X1. */
  readonly fluxWM2: number;
}

/** NOAA's lists of flares end with this year. */
export const LAST_YEAR_OF_FLARE_LISTS = 2016;

export const MINUTES_A_DAY = 1440;

/** X-ray flux, kept as columns because a decade has five million values. */
export interface XrayFlux {
  /** For each day that has any, the mean of each of its minutes; NaN if unknown. */
  readonly byDayWM2: ReadonlyMap<number, Float64Array>;
  /** Between the file's own samples. */
  readonly stepS: number;
  /** Whether the file had true flux, which was brought to the scale of the flare classes. */
  readonly isRescaled: boolean;
}

/** What one file holds. Fill values are left out. */
export interface IndexRecords {
  readonly source: string;
  readonly values: Readonly<Partial<Record<IndexName, readonly IndexValue[]>>>;
  readonly xray?: XrayFlux;
  readonly flares: readonly SolarFlare[];
  /** The span in which no flare in the list means that there was none. */
  readonly flareSpanGpsS?: readonly [from: number, to: number];
  readonly warnings: readonly string[];
}
