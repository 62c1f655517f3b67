import { UsageError } from '../core/errors.js';
import { integerSetting, numberSetting, resolveSettings, type SettingsTable } from '../core/settings.js';
import { seededRandom } from '../stats/random.js';

/** What keeps two quiet days from being alike. Scenarios and climates have it from version 2 on. */
export interface Variability {
  readonly seed: number;
  readonly weakWaves: number;
  readonly dayToDay: number;
  readonly memory: number;
}

export const VARIABILITY: SettingsTable<Variability> = {
  seed: integerSetting(1, 0, 2 ** 32 - 1, 'Seed of the weak waves and of the changes from day to day'),
  weakWaves: numberSetting(1, 0, 20, 'Multiplies the weak waves that every day has; 0 removes them'),
  dayToDay: numberSetting(1, 0, 5, 'Multiplies the changes of TEC and of wave strength from day to day'),
  // Section 5.2.2 finds this for the daily means. The real days at hand are too scattered to tell.
  memory: numberSetting(0.85, 0, 0.95, "Correlation of a day's changes with those of the day before"),
};

/** The checked `variability` of a scenario or climate, or nothing for one of version 1. */
export function variabilityOf<Settings>(
  formatVersion: number,
  table: SettingsTable<Settings>,
  given: unknown,
): { variability?: Settings } {
  if (formatVersion > 1) return { variability: resolveSettings(table, given, 'variability.') };
  if (given === undefined) return {};
  throw new UsageError('Version 1 has no variability. Set formatVersion to 2, or leave variability out.');
}

/** The standard deviations of the logarithms. */
const SPREADS = { tec: 0.15, waves: 0.3 } as const;
/** A day counts for nothing once its weight is under this. */
const LEAST_WEIGHT = 0.02;
const MAX_SIGMAS = 2.5;

/**
 * How much more TEC, or how much stronger waves, a day has than is usual for its date. The logarithm is an AR(1)
 * process, written as a sum over the days before, so that a day is the same in whichever run it is met.
 */
export function dayFactor({ seed, dayToDay, memory }: Variability, of: keyof typeof SPREADS, day: number): number {
  let [sum, squares] = [0, 0];
  for (let age = 0, weight = 1; weight >= LEAST_WEIGHT; age++, weight *= memory) {
    sum += weight * seededRandom(seed, of, day - age).normal();
    squares += weight * weight;
  }
  return Math.exp(dayToDay * SPREADS[of] * Math.max(-MAX_SIGMAS, Math.min(MAX_SIGMAS, sum / Math.sqrt(squares))));
}
