import type { Basis } from '../core/basis.js';
import { DAY_S, HOUR_S, parseGpsTime } from '../core/time.js';
import { findIndices } from './load.js';

/** Kp and Dst in each hour of some dates. */
export interface GeomagneticDays {
  readonly basis: Basis;
  readonly dates: readonly string[];
  /** The middle of each hour. NaN is an unknown value. */
  readonly timeGpsS: Float64Array;
  readonly kp: Float64Array;
  readonly dstNt: Float64Array;
}

/** Those of Figures 4.6 and 6.5. */
const THESIS_DATES = /^(2003-10-(28|29|30|31)|2003-11-(01|20)|2004-12-24|2008-11-05)$/;

/** From the index files of the data folder. */
export function findGeomagneticDays(dates: readonly string[]): GeomagneticDays {
  const sorted = [...dates].sort();
  const indices = findIndices(sorted[0], sorted[sorted.length - 1]);
  const timeGpsS = Float64Array.from(
    dates.flatMap((date) =>
      Array.from({ length: DAY_S / HOUR_S }, (_, hour) => parseGpsTime(date) + (hour + 0.5) * HOUR_S),
    ),
  );
  const [kp, dstNt] = (['kp', 'dstNt'] as const).map((name) => timeGpsS.map((time) => indices.at(name, time)));
  const isThesisData = dates.every((date) => THESIS_DATES.test(date));
  return {
    basis: { evidence: 'observed', sources: ['Kp of GFZ Potsdam', 'Dst of WDC Kyoto'], isThesisData },
    dates,
    timeGpsS,
    kp,
    dstNt,
  };
}

export function isComplete({ kp, dstNt }: GeomagneticDays): boolean {
  return [...kp, ...dstNt].every(Number.isFinite);
}
