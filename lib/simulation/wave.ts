import { toRadians } from '../core/angles.js';
import type { Vector3 } from '../core/geodesy.js';
import { numberSetting, type SettingsTable } from '../core/settings.js';
import { along, type Feature, heading, type Rays, rowsBetween, type Stage } from './rays.js';
import { cosTurns, FADE_HOURS, lifetime } from './shapes.js';

/** A travelling ionospheric disturbance. */
export interface Wave {
  readonly amplitudeTecu: number;
  readonly wavelengthKm: number;
  readonly speedMS: number;
  readonly azimuthDeg: number;
  readonly thicknessKm: number;
  readonly tiltDeg: number;
  readonly startHour: number;
  readonly endHour: number;
}

export const WAVE: SettingsTable<Wave> = {
  amplitudeTecu: numberSetting(0.6, 0, 100, 'Amplitude in vertical TEC, for a ray that runs along the fronts'),
  wavelengthKm: numberSetting(200, 1, 10_000, 'Horizontal wavelength'),
  speedMS: numberSetting(200, 0, 3000, 'Horizontal speed'),
  azimuthDeg: numberSetting(150, -360, 360, 'Direction in which it travels, from north through east'),
  thicknessKm: numberSetting(80, 0, 1000, 'Full width at half height of the disturbed layer; 0 is a thin shell'),
  tiltDeg: numberSetting(0, -85, 85, 'How far the fronts lean forward from the vertical'),
  startHour: numberSetting(9, -48, 840, 'Start of full strength, after half an hour of fading in'),
  endHour: numberSetting(15, -48, 840, 'End of full strength'),
};

export const FULL_WIDTH_PER_SIGMA: number = 2 * Math.sqrt(2 * Math.LN2);

function addWave(wave: Wave, stage: Stage, forward: Vector3, rays: Rays, tecTecu: Float64Array): void {
  const { startHour, endHour, wavelengthKm } = wave;
  const [start, end] = rowsBetween(rays, stage, startHour - FADE_HOURS, endHour + FADE_HOURS);
  if (start === end) return;
  const radPerKm = (2 * Math.PI) / wavelengthKm;
  const lean = Math.tan(toRadians(wave.tiltDeg));
  const sigmaKm = wave.thicknessKm / FULL_WIDTH_PER_SIGMA;
  const ahead = rays.toLocal(forward);
  for (let i = start; i < end; i++) {
    const hour = (rays.timeGpsS[i] - stage.midnightGpsS) / 3600;
    const forwardShare = along(rays.vertical, i, ahead);
    const turns = (stage.radiusKm * forwardShare - 3.6 * wave.speedMS * (hour - startHour)) / wavelengthKm;
    // How far the ray moves forward, against the fronts, for each kilometre that it climbs.
    const drift = rays.mapping[i] * along(rays.sight, i, ahead) - forwardShare - lean;
    const smear = radPerKm * sigmaKm * drift;
    const amplitudeTecu = lifetime(hour, startHour, endHour) * wave.amplitudeTecu * Math.exp(-0.5 * smear * smear);
    tecTecu[i] += amplitudeTecu * rays.mapping[i] * cosTurns(turns);
  }
}

/**
 * A plane wave of electron density in a Gaussian layer, integrated along the ray in closed form. A ray along the
 * fronts sees all of it; a ray across them passes crests and troughs that cancel (section 3.3.2).
 */
export function waveFeature(wave: Wave, stage: Stage): Feature {
  return addWave.bind(undefined, wave, stage, heading(stage.origin, wave.azimuthDeg));
}
