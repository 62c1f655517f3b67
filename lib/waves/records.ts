import { numberSetting, type SettingsTable } from '../core/settings.js';
import { ROTEC_SETTINGS } from '../tec/settings.js';

export interface WaveSettings {
  readonly windowMin: number;
  readonly minSigmaTecuMin: number;
  readonly minCorrelation: number;
  readonly minWavelengthKm: number;
  readonly heightErrorKm: number;
  readonly maxSpeedErrorPercent: number;
  readonly maxAzimuthErrorDeg: number;
}

export const WAVE_SETTINGS: SettingsTable<WaveSettings> = {
  windowMin: numberSetting(60, 20, 240, 'Length of a window; one starts every half of that'),
  minSigmaTecuMin: numberSetting(0.003, 0, 100, "Least σ of the wave's own rate of vertical TEC"),
  minCorrelation: numberSetting(0.8, 0, 1, "Least correlation of the stations' records, once they are lined up"),
  minWavelengthKm: numberSetting(
    60,
    10,
    5000,
    'Shortest wavelength that is looked for, and the reach of a sub-network',
  ),
  heightErrorKm: numberSetting(50, 0, 500, "How far the wave's height may be from the shell's"),
  maxSpeedErrorPercent: numberSetting(
    15,
    0.01,
    1000,
    'A speed that is less sure is refused, unless other satellites confirm it',
  ),
  maxAzimuthErrorDeg: numberSetting(6, 0.01, 180, 'And so is a direction'),
};

/** Waves are strongest near the peak of the F layer, at 300 to 400 km, and their speed depends on the height. */
export const WAVE_SHELL: SettingsTable<{ shellHeightKm: number }> = {
  shellHeightKm: { ...ROTEC_SETTINGS.shellHeightKm, default: 350 },
};

/** One satellite, one span of time and one group of stations. */
export interface Window {
  readonly satellite: string;
  /** The middle of the window. */
  readonly timeGpsS: number;
  readonly stations: readonly string[];
  /** The pierce point of the first of those, at that time. */
  readonly ippLatDeg: number;
  readonly ippLonDeg: number;
}

export interface WaveMotion {
  readonly speedMS: number;
  readonly speedErrorMS: number;
  /** The direction in which it travels. */
  readonly azimuthDeg: number;
  readonly azimuthErrorDeg: number;
  readonly wavelengthKm: number;
  readonly wavelengthErrorKm: number;
  readonly periodMin: number;
  readonly periodErrorMin: number;
  /** In vertical TEC, as this line of sight sees it. One that cuts across the fronts sees less. */
  readonly amplitudeTecu: number;
  readonly amplitudeErrorTecu: number;
  /** The pierce points' own speed in the wave's direction. */
  readonly driftMS: number;
  /** These three are as it seems from the moving pierce points. */
  readonly apparentSpeedMS: number;
  readonly apparentAzimuthDeg: number;
  readonly apparentPeriodMin: number;
  readonly correlation: number;
}

/** A wave before it is judged. */
export interface Fitted extends WaveMotion {
  readonly isOnlyNoiseLeft: boolean;
  /** The part of the speed's error that is not due to the unknown height. */
  readonly fitErrorMS: number;
}

/** A wave as it moves over the ground, with errors of one σ. */
export interface WaveVelocity extends Window, WaveMotion {
  readonly refusal?: undefined;
  /** Set if its errors are too large for it to stand alone, and it was kept because other satellites agree. */
  readonly isConfirmed?: true;
}

export type Refusal =
  'no wave' | 'stations in line' | 'stations too far apart' | 'records unlike' | 'several waves fit' | 'too uncertain';

/** A window that gave no velocity, and why. */
export interface WaveRefusal extends Window {
  readonly refusal: Refusal;
}

export type WaveMeasurement = WaveVelocity | WaveRefusal;
