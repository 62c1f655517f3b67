import { toRadians } from '../core/angles.js';
import { integerSetting, numberSetting, type SettingsTable } from '../core/settings.js';
import { seededRandom } from '../stats/random.js';
import { along, type Feature, heading, type Rays, rowsBetween, type Stage } from './rays.js';
import { cosTurns, FADE_HOURS, lifetime } from './shapes.js';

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
  readonly seed: number;
}

export const PATCH: SettingsTable<Patch> = {
  rmsTecu: numberSetting(0.12, 0, 50, 'Root mean square of vertical TEC at the centre'),
  scaleKm: numberSetting(15, 0.1, 1000, 'Typical wavelength; those from a third to three times this are present'),
  radiusKm: numberSetting(300, 1, 5000, 'Distance at which the strength has fallen to 1/e'),
  eastKm: numberSetting(0, -3000, 3000, 'Centre, east of the station, halfway through its life'),
  northKm: numberSetting(-200, -3000, 3000, 'Centre, north of the station'),
  speedMS: numberSetting(60, 0, 3000, 'Speed of its drift'),
  azimuthDeg: numberSetting(225, -360, 360, 'Direction of its drift'),
  startHour: numberSetting(20, -48, 840, 'Start of full strength, after half an hour of fading in'),
  endHour: numberSetting(23, -48, 840, 'End of full strength'),
  seed: integerSetting(1, 0, 2 ** 32 - 1, 'Seed of its pattern'),
};

const RIPPLES = 12;
const MAX_RADII = 3;

/** Turns of a ripple for each km east and north, and at the centre. */
type Ripple = Readonly<Record<'east' | 'north' | 'turns', number>>;

function addPatch(patch: Patch, stage: Stage, ripples: readonly Ripple[], rays: Rays, tecTecu: Float64Array): void {
  const [start, end] = rowsBetween(rays, stage, patch.startHour - FADE_HOURS, patch.endHour + FADE_HOURS);
  if (start === end) return;
  const eastKmH = 3.6 * patch.speedMS * Math.sin(toRadians(patch.azimuthDeg));
  const northKmH = 3.6 * patch.speedMS * Math.cos(toRadians(patch.azimuthDeg));
  const east = rays.toLocal(heading(stage.origin, 90));
  const north = rays.toLocal(heading(stage.origin, 0));
  for (let i = start; i < end; i++) {
    const hour = (rays.timeGpsS[i] - stage.midnightGpsS) / 3600;
    const ageHours = hour - (patch.startHour + patch.endHour) / 2;
    const xKm = stage.radiusKm * along(rays.vertical, i, east) - patch.eastKm - eastKmH * ageHours;
    const yKm = stage.radiusKm * along(rays.vertical, i, north) - patch.northKm - northKmH * ageHours;
    const radii2 = (xKm * xKm + yKm * yKm) / patch.radiusKm ** 2;
    if (radii2 > MAX_RADII ** 2) continue;
    let sum = 0;
    for (const ripple of ripples) sum += cosTurns(ripple.east * xKm + ripple.north * yKm + ripple.turns);
    const rmsTecu = lifetime(hour, patch.startHour, patch.endHour) * patch.rmsTecu * Math.exp(-radii2);
    tecTecu[i] += rays.mapping[i] * rmsTecu * sum * Math.sqrt(2 / RIPPLES);
  }
}

/** Ripples of random length and direction, frozen into a region that drifts as a whole. */
export function patchFeature(patch: Patch, stage: Stage): Feature {
  const random = seededRandom(patch.seed, 'patch');
  const ripples = Array.from({ length: RIPPLES }, (): Ripple => {
    const perKm = 1 / (patch.scaleKm * 3 ** random.uniform(-1, 1));
    const directionRad = random.uniform(0, 2 * Math.PI);
    return { east: perKm * Math.sin(directionRad), north: perKm * Math.cos(directionRad), turns: random.uniform() };
  });
  return addPatch.bind(undefined, patch, stage, ripples);
}
