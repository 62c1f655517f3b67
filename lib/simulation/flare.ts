import { numberSetting, type SettingsTable } from '../core/settings.js';
import { type Feature, type Rays, rowsBetween, type Stage } from './rays.js';
import { PULSE_REACH, pulse, softRamp } from './shapes.js';
import { sunlightOn } from './sunlight.js';

/** One burst of a solar flare. Two close together give a double peak. */
export interface Flare {
  readonly hour: number;
  readonly amplitudeTecu: number;
  readonly riseMin: number;
  readonly decayMin: number;
}

export const FLARE: SettingsTable<Flare> = {
  hour: numberSetting(11.05, -48, 840, 'Time of the fastest rise'),
  amplitudeTecu: numberSetting(10, 0, 200, 'Vertical TEC added under the Sun'),
  riseMin: numberSetting(1.5, 0.01, 600, 'The amplitude over the fastest rate of rise'),
  decayMin: numberSetting(90, 1, 10_000, 'Time constant of the recovery'),
};

function addFlare(flare: Flare, stage: Stage, rays: Rays, tecTecu: Float64Array): void {
  const [beforeMin, afterMin] = [PULSE_REACH.rises * flare.riseMin, PULSE_REACH.decays * flare.decayMin];
  const [start, end] = rowsBetween(rays, stage, flare.hour - beforeMin / 60, flare.hour + afterMin / 60);
  if (start === end) return;
  const { cosZenith } = sunlightOn(rays, 0, start, end);
  for (let i = start; i < end; i++) {
    const sinceMin = (rays.timeGpsS[i] - stage.midnightGpsS) / 60 - 60 * flare.hour;
    const sunlit = Math.sqrt(softRamp(cosZenith[i - start] + 0.1, 0.002) / 1.1);
    tecTecu[i] += flare.amplitudeTecu * rays.mapping[i] * sunlit * pulse(sinceMin, flare.riseMin, flare.decayMin);
  }
}

/** A sudden increase of TEC over the whole sunlit side, weaker where the Sun is low (section 4.1.3.1). */
export function flareFeature(flare: Flare, stage: Stage): Feature {
  return addFlare.bind(undefined, flare, stage);
}
