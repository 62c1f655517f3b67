import type { IndexValue, SolarFlare } from '../core/index-records.js';
import { combineIndices, type Indices } from '../core/indices.js';
import { calendarToGpsS, DAY_S } from '../core/time.js';
import { seededRandom } from '../stats/random.js';

const QUIET_SUN_SFU = 68;
const CYCLE_YEARS = 12.4;
const MAXIMUM_GPS_S = calendarToGpsS(2001, 8, 1);
/** A storm's Dst has all but recovered after this. */
const STORM_DAYS = 4;

/** From 0 at solar minimum to 1 at maximum. It rises faster than it falls, and is timed like cycle 23. */
function activityOf(day: number): number {
  const cycles = (day * DAY_S - MAXIMUM_GPS_S) / (365.25 * DAY_S * CYCLE_YEARS);
  const years = CYCLE_YEARS * (cycles - Math.round(cycles));
  return Math.exp(-0.5 * (years / (years < 0 ? 1.7 : 2.1)) ** 2);
}

function stormOf(day: number, seed: number): { startHour: number; depthNt: number } {
  const random = seededRandom(seed, 'storm', day);
  const happens = random.uniform() < 0.01 + 0.06 * activityOf(day);
  return {
    startHour: 24 * day + random.uniform(0, 24),
    depthNt: happens ? 35 - 55 * Math.log(1 - random.uniform()) : 0,
  };
}

function flaresOf(day: number, seed: number): SolarFlare[] {
  const random = seededRandom(seed, 'flare', day);
  if (random.uniform() >= 0.6 * activityOf(day) ** 1.5) return [];
  const peakGpsS = day * DAY_S + 60 * Math.floor(random.uniform(0, 1440));
  // Class M1 and up; each tenfold step is ten times as rare.
  return [
    {
      startGpsS: peakGpsS - 600,
      peakGpsS,
      endGpsS: peakGpsS + 900,
      fluxWM2: Math.min(3e-3, 1e-5 / (1 - random.uniform())),
    },
  ];
}

/** Made-up indices for a span of days, for when there are no real ones. A day's values do not depend on the span. */
export function simulateIndices(firstDay: number, lastDay: number, seed: number): Indices {
  const values = {
    kp: [] as IndexValue[],
    dstNt: [] as IndexValue[],
    solarFluxSfu: [] as IndexValue[],
    sunspotsV1: [] as IndexValue[],
  };
  const put = (list: IndexValue[], hour: number, hours: number, value: number): number =>
    list.push({ fromGpsS: 3600 * hour, toGpsS: 3600 * (hour + hours), value });
  const flares: SolarFlare[] = [];
  for (let day = firstDay; day <= lastDay; day++) {
    const random = seededRandom(seed, 'indices', day);
    const excessSfu = 115 * activityOf(day) * (1 + 0.2 * Math.sin((2 * Math.PI * day) / 27));
    put(values.solarFluxSfu, 24 * day, 24, QUIET_SUN_SFU + excessSfu);
    put(values.sunspotsV1, 24 * day, 24, Math.round(excessSfu));
    const storms = Array.from({ length: STORM_DAYS }, (_, age) => stormOf(day - age, seed));
    const unrest = random.normal();
    for (let hour = 24 * day; hour < 24 * (day + 1); hour++) {
      // Six hours of main phase, then the recovery.
      const shape = (age: number): number => (age < 6 ? Math.max(0, age / 6) : Math.exp(-(age - 6) / 14));
      const depthNt = storms.reduce((sum, storm) => sum + storm.depthNt * shape(hour - storm.startHour), 0);
      put(values.dstNt, hour, 1, Math.round(-8 - 6 * unrest + 3 * random.normal() - depthNt));
      const kp = 1.4 + 0.7 * activityOf(day) + 0.7 * unrest + 0.6 * random.normal() + depthNt / 35;
      if (hour % 3 === 0) put(values.kp, hour, 3, Math.round(3 * Math.min(9, Math.max(0, kp))) / 3);
    }
    flares.push(...flaresOf(day, seed));
  }
  const flareSpanGpsS = [firstDay * DAY_S, (lastDay + 1) * DAY_S] as const;
  return combineIndices(
    [{ source: "the simulator's own indices", values, flares, flareSpanGpsS, warnings: [] }],
    'simulated',
  );
}
