import { toRadians } from '../core/geodesy.js';
import { numberSetting, type SettingsTable } from '../core/settings.js';
import { dot, type Feature, heading, type Ray, type Stage } from './rays.js';
import { lifetime } from './shapes.js';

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
  startHour: numberSetting(9, -24, 768, 'Start of full strength, after half an hour of fading in'),
  endHour: numberSetting(15, -24, 768, 'End of full strength'),
};

const FULL_WIDTH_PER_SIGMA = 2 * Math.sqrt(2 * Math.LN2);

/**
 * A plane wave of electron density in a Gaussian layer, integrated along the ray in closed form. A ray along the
 * fronts sees all of it; a ray across them passes crests and troughs that cancel (section 3.3.2).
 */
export function waveFeature(wave: Wave, stage: Stage): Feature {
  const forward = heading(stage.origin, wave.azimuthDeg);
  const radPerKm = (2 * Math.PI) / wave.wavelengthKm;
  const lean = Math.tan(toRadians(wave.tiltDeg));
  const sigmaKm = wave.thicknessKm / FULL_WIDTH_PER_SIGMA;

  return ({ timeGpsS, up, direction, mapping }: Ray): number => {
    const sinceS = timeGpsS - stage.midnightGpsS;
    const strength = lifetime(sinceS / 3600, wave.startHour, wave.endHour);
    if (strength === 0) return 0;
    const phaseRad = radPerKm * (stage.radiusKm * dot(up, forward) - (wave.speedMS * sinceS) / 1000);
    // How far the ray moves forward, against the fronts, for each kilometre that it climbs.
    const drift = mapping * dot(direction, forward) - dot(up, forward) - lean;
    return (
      strength * wave.amplitudeTecu * mapping * Math.exp(-0.5 * (radPerKm * sigmaKm * drift) ** 2) * Math.cos(phaseRad)
    );
  };
}
