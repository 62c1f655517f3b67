import { choiceSetting, numberSetting, type SettingsTable, switchSetting } from '../core/settings.js';
import type { MappingSettings } from '../signals/mapping.js';

/** How observations are cut into arcs. */
export interface ArcSettings {
  readonly cutoffDeg: number;
  readonly intervalS: number;
  readonly maxGapMin: number;
  readonly trustGeometry?: boolean;
}

/** How slips are told from the ionosphere. */
export interface SlipSettings {
  readonly wideLaneJumpCycles: number;
  readonly wideLaneSigmas: number;
  readonly spikeTecu: number;
  readonly spikeSigmas: number;
  readonly trustLossOfLock: boolean;
}

export interface ScreenSettings extends ArcSettings, SlipSettings, MappingSettings {}

export const ARC_SETTINGS: SettingsTable<ArcSettings> = {
  cutoffDeg: numberSetting(20, 0, 89, 'Elevation cut-off'),
  intervalS: numberSetting(30, 0, 3600, 'Faster data is thinned to this step; 0 keeps every epoch'),
  maxGapMin: numberSetting(30, 0, 1440, 'A longer gap starts a new arc'),
  trustGeometry: switchSetting(false, 'Do not check the position and the orbits against the codes'),
};

export const SCREEN_SETTINGS: SettingsTable<ScreenSettings> = {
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
