import type { Place } from '../core/geodesy.js';
import { LAST_YEAR_OF_FLARE_LISTS } from '../core/index-records.js';
import type { Indices } from '../core/indices.js';
import { sunZenithDeg } from '../core/sun.js';
import { DAY_S, dayNumber } from '../core/time.js';
import { flaresInFlux } from './flux-flares.js';
import type { StudySettings } from './settings.js';

export const WEATHERS = ['quiet', 'space weather', 'unknown'] as const;
export type Weather = (typeof WEATHERS)[number];

/** With refraction and the Sun's own radius. */
export const SUNRISE_ZENITH_DEG = 90.83;

/** An index that a period lacks; or, of a quiet one, that nothing told of the flares of its day. */
export type Doubt = 'kp' | 'dst' | 'flares' | 'flares unchecked';

export interface Judgement {
  readonly weather: Weather;
  readonly doubts: readonly Doubt[];
}

const SPACE_WEATHER: Judgement = { weather: 'space weather', doubts: [] };
const FIRST_DAY_WITHOUT_LISTS = dayNumber(`${LAST_YEAR_OF_FLARE_LISTS + 1}-01-01`);
/** The X-ray flux speaks for a period if it is known for this share of it. */
const MIN_FLUX_SHARE = 2 / 3;

type Flaring = 'yes' | 'no' | 'unknown' | 'unchecked';

/** Whether a strong flare is under way in each period of a day: by a list of flares, or else by the X-ray flux. */
function flareJudge(indices: Indices, day: number, limitWM2: number): (fromGpsS: number, toGpsS: number) => Flaring {
  const span = [day * DAY_S, (day + 1) * DAY_S] as const;
  const listed = indices.flaresBetween(...span)?.filter(({ fluxWM2 }) => fluxWM2 >= limitWM2);
  const fluxShare = (fromGpsS: number, toGpsS: number): number => {
    let known = 0;
    for (let timeGpsS = fromGpsS; timeGpsS < toGpsS; timeGpsS += 60)
      if (indices.at('xrayFluxWM2', timeGpsS) > 0) known++;
    return known / Math.ceil((toGpsS - fromGpsS) / 60);
  };
  // Strong flares are rare. To drop every sunlit period of the years that have no list would do far more harm.
  if (!listed && fluxShare(...span) === 0) return () => (day >= FIRST_DAY_WITHOUT_LISTS ? 'unchecked' : 'unknown');
  const flares = listed ?? flaresInFlux(indices, ...span, limitWM2);
  return (fromGpsS: number, toGpsS: number): Flaring => {
    if (flares.some(({ startGpsS, endGpsS }) => startGpsS < toGpsS && endGpsS > fromGpsS)) return 'yes';
    return listed || fluxShare(fromGpsS, toGpsS) >= MIN_FLUX_SHARE ? 'no' : 'unknown';
  };
}

/**
 * Judges the periods of one day at a station (section 4.2.2). One index over its limit makes space weather; one that
 * is missing leaves the rest unknown, never quiet. The one exception is a day after the last list of flares with no
 * X-ray flux at all, which is judged by Kp and Dst, with a doubt.
 */
export function weatherJudge(
  indices: Indices,
  place: Place,
  day: number,
  { maxKp, maxDstNt, flareFluxWM2, ignoreFlares, ignoreDst }: StudySettings,
): (fromGpsS: number, toGpsS: number) => Judgement {
  const flaringIn = ignoreFlares ? undefined : flareJudge(indices, day, flareFluxWM2);
  const hours = Array.from({ length: 24 }, (_, hour) => day * DAY_S + 3600 * (hour + 0.5));
  // How far each index is over its limit; NaN if unknown.
  const kpOver = hours.map((timeGpsS) => indices.at('kp', timeGpsS) - maxKp);
  const dstOver = hours.map((timeGpsS) => (ignoreDst ? 0 : Math.abs(indices.at('dstNt', timeGpsS)) - maxDstNt));

  return (fromGpsS: number, toGpsS: number): Judgement => {
    const middleGpsS = (fromGpsS + toGpsS) / 2;
    const hour = Math.floor((middleGpsS - day * DAY_S) / 3600);
    if (kpOver[hour] > 0 || dstOver[hour] > 0) return SPACE_WEATHER;
    const onSun = flaringIn?.(fromGpsS, toGpsS) ?? 'no';
    const flaring = onSun !== 'no' && sunZenithDeg(place, middleGpsS) < SUNRISE_ZENITH_DEG ? onSun : 'no';
    if (flaring === 'yes') return SPACE_WEATHER;
    const doubts: Doubt[] = [];
    if (Number.isNaN(kpOver[hour])) doubts.push('kp');
    if (Number.isNaN(dstOver[hour])) doubts.push('dst');
    if (flaring === 'unknown') doubts.push('flares');
    if (doubts.length > 0) return { weather: 'unknown', doubts };
    return { weather: 'quiet', doubts: flaring === 'unchecked' ? ['flares unchecked'] : [] };
  };
}
