import { checkNames, integerSetting, numberSetting, resolveSettings, type SettingsTable } from '../core/settings.js';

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
}

type Habits = 'daytimeWaves' | 'nightPatches' | 'otherWaves';
export type ClimateOptions = Partial<Omit<Climate, Habits>> & { readonly [Name in Habits]?: Partial<Habit> };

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

// Chosen to resemble the climate of Section 4.3, which is why a simulated decade can never confirm it.
const HABITS: Readonly<Record<Habits, SettingsTable<Habit>>> = {
  daytimeWaves: habit({
    perDay: 2.4,
    peakDayOfYear: 362,
    seasonDays: 48,
    peakHour: 12,
    hourSpread: 1.5,
    strengthTecu: 0.112,
    solarPower: 1.7,
    azimuthDeg: 145,
  }),
  nightPatches: habit({
    perDay: 0.12,
    peakDayOfYear: 200,
    seasonDays: 35,
    peakHour: 21.3,
    hourSpread: 0.8,
    strengthTecu: 0.06,
    solarPower: 0.3,
    azimuthDeg: 225,
  }),
  otherWaves: habit({
    perDay: 0.5,
    peakDayOfYear: 0,
    seasonDays: 150,
    peakHour: 12,
    hourSpread: 12,
    strengthTecu: 0.11,
    solarPower: 1.4,
    azimuthDeg: 200,
  }),
};

const GENERAL: SettingsTable<Omit<Climate, Habits>> = {
  formatVersion: { ...integerSetting(1, 1, 1, 'Version of the climate format'), expects: '1 in this release' },
  seed: integerSetting(1, 0, 2 ** 32 - 1, 'Seed of everything'),
  spaceWeather: numberSetting(1, 0, 5, 'Multiplies the effect of storms and flares'),
};

export function resolveClimate(options: unknown = {}): Climate {
  const { daytimeWaves, nightPatches, otherWaves, ...general } = checkNames(
    options,
    [GENERAL, HABITS].flatMap(Object.keys),
  );
  return {
    ...resolveSettings(GENERAL, general),
    daytimeWaves: resolveSettings(HABITS.daytimeWaves, daytimeWaves, 'daytimeWaves.'),
    nightPatches: resolveSettings(HABITS.nightPatches, nightPatches, 'nightPatches.'),
    otherWaves: resolveSettings(HABITS.otherWaves, otherWaves, 'otherWaves.'),
  };
}
