import { ARC_SETTINGS } from '../arcs/settings.js';
import { numberSetting, type SettingsTable } from '../core/settings.js';

/** Everything between two stations' observations and their residual ionosphere. */
export interface BaselineSettings {
  readonly cutoffDeg: number;
  readonly intervalS: number;
  readonly minArcMin: number;
  readonly minOdds: number;
  readonly trustGeometry?: boolean;
}

export interface ErrorSettings {
  readonly maxPdop: number;
}

export const BASELINE_SETTINGS: SettingsTable<BaselineSettings> = {
  cutoffDeg: ARC_SETTINGS.cutoffDeg,
  intervalS: ARC_SETTINGS.intervalS,
  minArcMin: numberSetting(5, 0, 1440, 'A shorter arc is left out'),
  minOdds: numberSetting(1000, 1, 1e30, 'How many times likelier than the next the integers of an arc must be'),
  trustGeometry: ARC_SETTINGS.trustGeometry,
};

export const NO_PDOP_LIMIT = 1e6;

export const ERROR_SETTINGS: SettingsTable<ErrorSettings> = {
  maxPdop: numberSetting(5, 1, NO_PDOP_LIMIT, 'An epoch with a larger PDOP is left out'),
};
