import type { Place } from '../core/geodesy.js';
import type { Indices } from '../core/indices.js';
import { sunZenithDeg } from '../core/sun.js';
import { DAY_S } from '../core/time.js';
import type { StudySettings } from './settings.js';

export const WEATHERS = ['quiet', 'space weather', 'unknown'] as const;
export type Weather = (typeof WEATHERS)[number];

/** With refraction and the Sun's own radius. */
export const SUNRISE_ZENITH_DEG = 90.83;

/**
 * Judges the periods of one day at a station (section 4.2.2). One index over its limit makes space weather; one that
 * is missing leaves the rest unknown, never quiet.
 */
export function weatherJudge(
  indices: Indices,
  place: Place,
  day: number,
  { maxKp, maxDstNt, flareFluxWM2, ignoreFlares }: StudySettings,
): (fromGpsS: number, toGpsS: number) => Weather {
  const listed = ignoreFlares ? [] : indices.flaresBetween(day * DAY_S, (day + 1) * DAY_S);
  const flares = listed?.filter(({ fluxWM2 }) => fluxWM2 >= flareFluxWM2);
  const hours = Array.from({ length: 24 }, (_, hour) => day * DAY_S + 3600 * (hour + 0.5));
  // How far each index is over its limit; NaN if unknown.
  const kpOver = hours.map((timeGpsS) => indices.at('kp', timeGpsS) - maxKp);
  const dstOver = hours.map((timeGpsS) => Math.abs(indices.at('dstNt', timeGpsS)) - maxDstNt);

  const isFlaring = (fromGpsS: number, toGpsS: number): boolean | undefined => {
    if (flares) return flares.some(({ startGpsS, endGpsS }) => startGpsS < toGpsS && endGpsS > fromGpsS);
    const known = indices.sampled('xrayFluxWM2', fromGpsS, toGpsS, 60).values.filter(Number.isFinite);
    return known.length === 0 ? undefined : known.some((fluxWM2) => fluxWM2 >= flareFluxWM2);
  };
  return (fromGpsS: number, toGpsS: number): Weather => {
    const middleGpsS = (fromGpsS + toGpsS) / 2;
    const hour = Math.floor((middleGpsS - day * DAY_S) / 3600);
    if (kpOver[hour] > 0 || dstOver[hour] > 0) return 'space weather';
    const flaring = isFlaring(fromGpsS, toGpsS);
    if (flaring !== false && sunZenithDeg(place, middleGpsS) < SUNRISE_ZENITH_DEG)
      return flaring ? 'space weather' : 'unknown';
    return Number.isNaN(kpOver[hour] + dstOver[hour]) ? 'unknown' : 'quiet';
  };
}
