import { integerSetting, numberSetting, type SettingsTable, switchSetting } from '../core/settings.js';
import { WINDOW_SETTINGS } from '../tec/settings.js';

export interface StudySettings {
  readonly thresholdTecuMin: number;
  readonly maxKp: number;
  readonly maxDstNt: number;
  readonly flareFluxWM2: number;
  readonly ignoreFlares: boolean;
  readonly ignoreDst?: boolean;
  readonly minCoverage: number;
  readonly blockDays: number;
  readonly replicates: number;
}

export const STUDY_SETTINGS: SettingsTable<Required<StudySettings>> = {
  thresholdTecuMin: WINDOW_SETTINGS.thresholdTecuMin,
  maxKp: numberSetting(4, 0, 9, 'Highest Kp of quiet time'),
  maxDstNt: numberSetting(50, 0, 5000, 'Largest size of Dst in quiet time'),
  flareFluxWM2: numberSetting(5e-5, 1e-8, 1, 'X-ray flux from which a flare is space weather, by day'),
  ignoreFlares: switchSetting(false, 'Judge without flares'),
  ignoreDst: switchSetting(false, 'Judge without Dst, for those who have only Kp'),
  minCoverage: numberSetting(0.25, 0.001, 1, 'Share of a month, season or year that must be observed to speak for it'),
  blockDays: integerSetting(3, 1, 28, 'Days in a row that the bootstrap draws together; at most half a month counts'),
  replicates: integerSetting(400, 0, 100_000, 'Resamplings for an interval; 0 gives none'),
};
