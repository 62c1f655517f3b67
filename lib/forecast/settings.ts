import { STUDY_SETTINGS } from '../climatology/settings.js';
import { choiceSetting, integerSetting, numberSetting, type SettingsTable, switchSetting } from '../core/settings.js';
import { ARMA_SETTINGS, type ArmaSettings } from '../stats/arma/fit.js';

export type Projection = 'centred' | 'standardised';

export interface ModelSettings extends ArmaSettings {
  readonly smooth: boolean;
  readonly minDayCoverage: number;
  readonly varianceShare: number;
  readonly projection: Projection;
  readonly quietOnly: boolean;
  readonly maxKp: number;
  readonly maxDstNt: number;
  readonly trend: 'polynomial' | 'flux' | 'sunspots';
  readonly trendDegree: number;
  readonly rhoFrom: 'residuals' | 'series';
  readonly significance: number;
  readonly soundTest: boolean;
  readonly stretch: boolean;
  readonly kpTerm: boolean;
}

/** The defaults take a series as it is given. The thesis has `smooth` and `quietOnly`. */
export const MODEL_SETTINGS: SettingsTable<ModelSettings> = {
  smooth: switchSetting(false, 'Smooth each day with the weights 1-2-3-4-3-2-1'),
  minDayCoverage: numberSetting(0.75, 0.1, 1, 'Share of its values that a day needs'),
  varianceShare: numberSetting(0.95, 0.01, 1, 'Share of the variance that the kept components must reach'),
  projection: choiceSetting(
    ['centred', 'standardised'],
    'Values that are projected: centred (eq. 5.3) or standardised',
  ),
  quietOnly: switchSetting(false, 'Fit the offsets on geomagnetically quiet days only; needs Kp and Dst'),
  maxKp: STUDY_SETTINGS.maxKp,
  maxDstNt: STUDY_SETTINGS.maxDstNt,
  trend: choiceSetting(
    ['polynomial', 'flux', 'sunspots'],
    'What follows the solar cycle: polynomial, flux or sunspots',
  ),
  trendDegree: integerSetting(3, 0, 5, 'Highest power of time in the polynomial'),
  rhoFrom: choiceSetting(['residuals', 'series'], 'What the AR(1) of the GLS is estimated from: residuals or series'),
  significance: numberSetting(0.05, 1e-9, 1, 'A term is dropped if its p value is above this'),
  soundTest: switchSetting(false, 'Test the terms by their errors under the ARMA, and not under the AR(1) of the GLS'),
  stretch: switchSetting(false, 'Scale the daily shape with the level'),
  kpTerm: switchSetting(false, "Add a term for the day's mean Kp"),
  ...ARMA_SETTINGS,
};
