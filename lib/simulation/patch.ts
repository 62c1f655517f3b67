import { numberSetting, type SettingsTable } from '../core/settings.js';
import type { Random } from '../stats/random.js';
import { dot, type Feature, heading, mix, type Ray, type Stage } from './rays.js';
import { lifetime } from './shapes.js';

/** A drifting region of small irregularities, which a receiver sees as noise (section 4.1.3.4). */
export interface Patch {
  readonly rmsTecu: number;
  readonly scaleKm: number;
  readonly radiusKm: number;
  readonly eastKm: number;
  readonly northKm: number;
  readonly speedMS: number;
  readonly azimuthDeg: number;
  readonly startHour: number;
  readonly endHour: number;
}

export const PATCH: SettingsTable<Patch> = {
  rmsTecu: numberSetting(0.12, 0, 50, 'Root mean square of vertical TEC at the centre'),
  scaleKm: numberSetting(15, 0.1, 1000, 'Typical wavelength; those from a third to three times this are present'),
  radiusKm: numberSetting(300, 1, 5000, 'Distance at which the strength has fallen to 1/e'),
  eastKm: numberSetting(0, -3000, 3000, 'Centre, east of the station, halfway through its life'),
  northKm: numberSetting(-200, -3000, 3000, 'Centre, north of the station'),
  speedMS: numberSetting(60, 0, 3000, 'Speed of its drift'),
  azimuthDeg: numberSetting(225, -360, 360, 'Direction of its drift'),
  startHour: numberSetting(20, -24, 768, 'Start of full strength, after half an hour of fading in'),
  endHour: numberSetting(23, -24, 768, 'End of full strength'),
};

const RIPPLES = 12;
const MAX_RADII = 3;

/** Ripples of random length and direction, frozen into a region that drifts as a whole. */
export function patchFeature(patch: Patch, stage: Stage, random: Random): Feature {
  const [east, north] = [heading(stage.origin, 90), heading(stage.origin, 0)];
  const drift = heading(stage.origin, patch.azimuthDeg);
  const middleS = 1800 * (patch.startHour + patch.endHour);
  const ripples = Array.from({ length: RIPPLES }, () => {
    const radPerKm = (2 * Math.PI) / (patch.scaleKm * 3 ** random.uniform(-1, 1));
    const directionRad = random.uniform(0, 2 * Math.PI);
    return {
      east: radPerKm * Math.sin(directionRad),
      north: radPerKm * Math.cos(directionRad),
      phaseRad: random.uniform(0, 2 * Math.PI),
    };
  });

  return ({ timeGpsS, up, mapping }: Ray): number => {
    const sinceS = timeGpsS - stage.midnightGpsS;
    const strength = lifetime(sinceS / 3600, patch.startHour, patch.endHour);
    if (strength === 0) return 0;
    const placeKm = mix(up, stage.radiusKm, drift, (-patch.speedMS * (sinceS - middleS)) / 1000);
    const [xKm, yKm] = [dot(placeKm, east) - patch.eastKm, dot(placeKm, north) - patch.northKm];
    const radii2 = (xKm * xKm + yKm * yKm) / patch.radiusKm ** 2;
    if (radii2 > MAX_RADII ** 2) return 0;
    let sum = 0;
    for (const ripple of ripples) sum += Math.cos(ripple.east * xKm + ripple.north * yKm + ripple.phaseRad);
    return strength * mapping * patch.rmsTecu * Math.exp(-radii2) * sum * Math.sqrt(2 / RIPPLES);
  };
}
