import { checkNames, integerSetting, numberSetting, resolveSettings, type SettingsTable } from '../core/settings.js';
import { VARIABILITY, type Variability, variabilityOf } from './variability.js';

/** When in the year and the day one kind of irregularity comes, how often, and how strong. */
export interface Habit {
  readonly perDay: number;
  readonly peakDayOfYear: number;
  readonly seasonDays: number;
  readonly peakHour: number;
  readonly hourSpread: number;
  readonly strengthTecu: number;
  readonly solarPower: number;
  readonly azimuthDeg: number;
}

/** The statistics from which the simulator draws each day's waves and patches. */
export interface Climate {
  readonly formatVersion: number;
  readonly seed: number;
  /** Multiplies the effect of storms and flares; 0 removes it. */
  readonly spaceWeather: number;
  readonly daytimeWaves: Habit;
  readonly nightPatches: Habit;
  readonly otherWaves: Habit;
  /** From version 2 on. */
  readonly variability?: Omit<Variability, 'seed'>;
}

type Habits = 'daytimeWaves' | 'nightPatches' | 'otherWaves';
type Records = Habits | 'variability';
export type ClimateOptions = Partial<Omit<Climate, Records>> & { readonly [Name in Records]?: Partial<Climate[Name]> };

function habit(defaults: Habit): SettingsTable<Habit> {
  return {
    perDay: numberSetting(defaults.perDay, 0, 20, 'Mean number a day at the peak of the season'),
    peakDayOfYear: numberSetting(defaults.peakDayOfYear, 0, 366, 'Peak of the season'),
    seasonDays: numberSetting(defaults.seasonDays, 1, 10_000, 'Standard deviation of the season'),
    peakHour: numberSetting(defaults.peakHour, 0, 24, 'Likeliest local time'),
    hourSpread: numberSetting(defaults.hourSpread, 0, 12, 'Standard deviation of that time'),
    strengthTecu: numberSetting(defaults.strengthTecu, 0, 10, 'Median amplitude at solar minimum'),
    solarPower: numberSetting(defaults.solarPower, 0, 3, 'The amplitude grows as this power of the solar flux'),
    azimuthDeg: numberSetting(defaults.azimuthDeg, 0, 360, 'Mean direction of travel'),
  };
}

/** Version 1 was chosen to resemble the climate of Section 4.3. Its numbers must never change. */
const FIRST_HABITS: Readonly<Record<Habits, Habit>> = {
  daytimeWaves: {
    ...{ perDay: 2.4, peakDayOfYear: 362, seasonDays: 48, peakHour: 12, hourSpread: 1.5 },
    ...{ strengthTecu: 0.112, solarPower: 1.7, azimuthDeg: 145 },
  },
  nightPatches: {
    ...{ perDay: 0.12, peakDayOfYear: 200, seasonDays: 35, peakHour: 21.3, hourSpread: 0.8 },
    ...{ strengthTecu: 0.06, solarPower: 0.3, azimuthDeg: 225 },
  },
  otherWaves: {
    ...{ perDay: 0.5, peakDayOfYear: 0, seasonDays: 150, peakHour: 12, hourSpread: 12 },
    ...{ strengthTecu: 0.11, solarPower: 1.4, azimuthDeg: 200 },
  },
};

/**
 * In version 2 the number and strength of the waves are set from real days. Their seasons, hours, directions and
 * growth with the Sun are still the thesis's, which is why a simulated decade can never confirm those.
 */
const SECOND_HABITS: typeof FIRST_HABITS = {
  ...FIRST_HABITS,
  daytimeWaves: { ...FIRST_HABITS.daytimeWaves, perDay: 3, strengthTecu: 0.102, solarPower: 1.55 },
  otherWaves: { ...FIRST_HABITS.otherWaves, strengthTecu: 0.095, solarPower: 1.5 },
};

const GENERAL: SettingsTable<Omit<Climate, Records>> = {
  formatVersion: { ...integerSetting(1, 1, 2, 'Version of the climate format'), expects: '1 or 2 in this release' },
  seed: integerSetting(1, 0, 2 ** 32 - 1, 'Seed of everything'),
  spaceWeather: numberSetting(1, 0, 5, 'Multiplies the effect of storms and flares'),
};

/** With no options, the built-in climate. Options that name no version are of version 1, as they always were. */
export function resolveClimate(options: unknown = { formatVersion: 2 }): Climate {
  const names = [...[GENERAL, FIRST_HABITS].flatMap(Object.keys), 'variability'];
  const { daytimeWaves, nightPatches, otherWaves, variability, ...rest } = checkNames(options, names);
  const general = resolveSettings(GENERAL, rest);
  const isFirst = general.formatVersion === 1;
  const own = (name: Habits, given: unknown): Habit =>
    resolveSettings(habit((isFirst ? FIRST_HABITS : SECOND_HABITS)[name]), given, `${name}.`);
  // The climate's one seed serves for this too.
  const { seed: _, ...table } = VARIABILITY;
  return {
    ...general,
    daytimeWaves: own('daytimeWaves', daytimeWaves),
    nightPatches: own('nightPatches', nightPatches),
    otherWaves: own('otherWaves', otherWaves),
    ...variabilityOf(general.formatVersion, table, variability),
  };
}
