import { choiceSetting, integerSetting, numberSetting, type SettingsTable, switchSetting } from '../core/settings.js';

/** How observations are cut into arcs. */
export interface ArcSettings {
  readonly cutoffDeg: number;
  readonly intervalS: number;
  readonly maxGapMin: number;
}

/** How slips are told from the ionosphere. */
export interface SlipSettings {
  readonly wideLaneJumpCycles: number;
  readonly wideLaneSigmas: number;
  readonly spikeTecu: number;
  readonly spikeSigmas: number;
  readonly trustLossOfLock: boolean;
}

/** How slant TEC is turned into vertical TEC (appendix A). Pierce points always lie on the thin shell. */
export interface MappingSettings {
  readonly mapping: 'thin' | 'thick' | 'geometric';
  readonly shellHeightKm: number;
  readonly thickBottomKm: number;
  readonly thickTopKm: number;
  readonly geometricBottomKm: number;
  readonly geometricThicknessKm: number;
}

export interface ScreenSettings extends ArcSettings, SlipSettings, MappingSettings {}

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
export interface StoreSettings extends RotecSettings, TecSettings, Omit<WindowSettings, 'thresholdTecuMin'> {}

export const ARC_SETTINGS: SettingsTable<ArcSettings> = {
  cutoffDeg: numberSetting(20, 0, 89, 'Elevation cut-off'),
  intervalS: numberSetting(30, 0, 3600, 'Faster data is thinned to this step; 0 keeps every epoch'),
  maxGapMin: numberSetting(30, 0, 1440, 'A longer gap starts a new arc'),
};

const SCREEN_SETTINGS: SettingsTable<ScreenSettings> = {
  ...ARC_SETTINGS,
  shellHeightKm: numberSetting(400, 50, 2000, 'Height of the thin shell'),
  mapping: choiceSetting(['thin', 'thick', 'geometric'], 'Mapping function: thin, thick or geometric'),
  thickBottomKm: numberSetting(250, 50, 2000, 'Bottom of the layer of the thick mapping function'),
  thickTopKm: numberSetting(650, 50, 20_000, 'Top of that layer'),
  geometricBottomKm: numberSetting(75, 10, 2000, 'Bottom of the layer of the geometric mapping function'),
  geometricThicknessKm: numberSetting(700, 0, 20_000, 'Thickness of that layer'),
  wideLaneJumpCycles: numberSetting(0.7, 0, 1e12, 'Smallest Melbourne-Wübbena jump that can be a slip'),
  wideLaneSigmas: numberSetting(4, 0, 1e12, 'The jump must also be this many times the local scatter'),
  spikeTecu: numberSetting(0.18, 0, 1e12, 'Smallest isolated step of slant TEC that can be a slip'),
  spikeSigmas: numberSetting(4, 0, 1e12, 'The step must also be this many times the local scatter'),
  trustLossOfLock: switchSetting(false, 'Take every loss-of-lock flag as a slip; this can erase a flare'),
};

export const ROTEC_SETTINGS: SettingsTable<RotecSettings> = {
  ...SCREEN_SETTINGS,
  polynomialDegree: integerSetting(3, 0, 20, 'Degree of the trend taken off each arc'),
  minArcSamples: integerSetting(30, 1, 100_000, 'An arc with fewer differences is dropped'),
};

export const TEC_SETTINGS: SettingsTable<TecSettings> = {
  ...SCREEN_SETTINGS,
  minLevelSamples: integerSetting(20, 1, 100_000, 'A piece of an arc with fewer codes is not levelled'),
};

export const WINDOW_SETTINGS: SettingsTable<WindowSettings> = {
  windowMin: numberSetting(15, 0.1, 1440, 'Length of a window; windows start at midnight'),
  minWindowSamples: integerSetting(20, 2, 100_000, 'A window with fewer samples is dropped'),
  thresholdTecuMin: numberSetting(0.1, 0, 1000, 'A window whose sigma exceeds this is an event'),
};

export const STORE_SETTINGS: SettingsTable<StoreSettings> = {
  ...ROTEC_SETTINGS,
  ...TEC_SETTINGS,
  windowMin: WINDOW_SETTINGS.windowMin,
  minWindowSamples: WINDOW_SETTINGS.minWindowSamples,
};
