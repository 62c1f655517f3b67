import { numberSetting, type SettingsTable } from '../core/settings.js';
import { dot, type Feature, type Ray, type Stage } from './rays.js';
import { pulse, softRamp } from './shapes.js';

/** One burst of a solar flare. Two close together give a double peak. */
export interface Flare {
  readonly hour: number;
  readonly amplitudeTecu: number;
  readonly riseMin: number;
  readonly decayMin: number;
}

export const FLARE: SettingsTable<Flare> = {
  hour: numberSetting(11.05, -24, 768, 'Time of the fastest rise'),
  amplitudeTecu: numberSetting(10, 0, 200, 'Vertical TEC added under the Sun'),
  riseMin: numberSetting(1.5, 0.01, 600, 'The amplitude over the fastest rate of rise'),
  decayMin: numberSetting(90, 1, 10_000, 'Time constant of the recovery'),
};

/** A sudden increase of TEC over the whole sunlit side, weaker where the Sun is low (section 4.1.3.1). */
export function flareFeature(flare: Flare, stage: Stage): Feature {
  return ({ timeGpsS, up, mapping }: Ray): number => {
    const sinceMin = (timeGpsS - stage.midnightGpsS) / 60 - 60 * flare.hour;
    const strength = pulse(sinceMin, flare.riseMin, flare.decayMin);
    if (strength === 0) return 0;
    const sunlit = Math.sqrt(softRamp(dot(up, stage.sunAt(timeGpsS)) + 0.1, 0.02) / 1.1);
    return flare.amplitudeTecu * mapping * sunlit * strength;
  };
}
