import { SCREEN_SETTINGS, type ScreenSettings } from '../arcs/settings.js';
import { integerSetting, numberSetting, type SettingsTable } from '../core/settings.js';
import { SYSTEM_SETTINGS, type SystemSettings } from '../core/systems.js';

/** Everything between observations and RoTEC. */
export interface RotecSettings extends ScreenSettings {
  readonly polynomialDegree: number;
  readonly minArcSamples: number;
}

/** Everything between observations and absolute TEC. */
export interface TecSettings extends ScreenSettings {
  readonly minLevelSamples: number;
}

/** Everything between RoTEC and events. */
export interface WindowSettings {
  readonly windowMin: number;
  readonly minWindowSamples: number;
  readonly thresholdTecuMin: number;
}

/** Everything that a results store depends on. The threshold is not among it. */
export interface StoreSettings
  extends RotecSettings,
    TecSettings,
    Omit<WindowSettings, 'thresholdTecuMin'>,
    Partial<Pick<SystemSettings, 'systems'>> {}

export const ROTEC_SETTINGS: SettingsTable<RotecSettings> = {
  ...SCREEN_SETTINGS,
  polynomialDegree: integerSetting(3, 0, 20, 'Degree of the trend taken off each arc'),
  minArcSamples: integerSetting(
    30,
    1,
    100_000,
    'An arc with fewer differences is dropped; the default is for 30 s, and follows the step',
  ),
};

export const TEC_SETTINGS: SettingsTable<TecSettings> = {
  ...SCREEN_SETTINGS,
  minLevelSamples: integerSetting(
    20,
    1,
    100_000,
    'A piece of an arc with fewer codes is not levelled; the default is for 30 s, and follows the step',
  ),
};

export const WINDOW_SETTINGS: SettingsTable<WindowSettings> = {
  windowMin: numberSetting(15, 0.1, 1440, 'Length of a window; windows start at midnight'),
  minWindowSamples: integerSetting(
    20,
    2,
    100_000,
    'A window with fewer samples is dropped; the default is for 30 s, and follows the step',
  ),
  thresholdTecuMin: numberSetting(0.1, 0, 1000, 'A window whose sigma exceeds this is an event'),
};

/** From the start of a window of the usual length to its middle. */
export const HALF_WINDOW_S: number = 30 * WINDOW_SETTINGS.windowMin.default;

export const STORE_SETTINGS: SettingsTable<StoreSettings> = {
  ...ROTEC_SETTINGS,
  ...TEC_SETTINGS,
  systems: SYSTEM_SETTINGS.systems,
  windowMin: WINDOW_SETTINGS.windowMin,
  minWindowSamples: WINDOW_SETTINGS.minWindowSamples,
};
