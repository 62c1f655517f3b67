import { type LookAngles, toRadians } from '../core/geodesy.js';
import type { Random } from '../stats/random.js';

/** Something near the antenna that reflects the signal. */
export interface Reflector {
  /** From the antenna to its mirror image, in the local frame. */
  readonly eastM: number;
  readonly northM: number;
  readonly upM: number;
}

/** The surroundings of one antenna: the ground, and a wall. */
export function drawReflectors(random: Random): Reflector[] {
  const [wallM, wallRad] = [random.uniform(8, 20), random.uniform(0, 2 * Math.PI)];
  return [
    { eastM: 0, northM: 0, upM: -2 * random.uniform(1.5, 3) },
    { eastM: 2 * wallM * Math.sin(wallRad), northM: 2 * wallM * Math.cos(wallRad), upM: 0 },
  ];
}

/**
 * The beat of reflected and direct signals, in units of its size at the horizon. It depends on the direction of the
 * satellite alone, so it repeats each sidereal day without being told to. Code and phase beat a quarter cycle apart.
 */
export function multipathBeat(
  reflectors: readonly Reflector[],
  look: LookAngles,
  wavelengthM: number,
): Record<'code' | 'phase', Float64Array> {
  const code = new Float64Array(look.elevationDeg.length);
  const phase = new Float64Array(code.length);
  for (let i = 0; i < code.length; i++) {
    const [elevationRad, azimuthRad] = [toRadians(look.elevationDeg[i]), toRadians(look.azimuthDeg[i])];
    const level = Math.cos(elevationRad);
    const [east, north, up] = [level * Math.sin(azimuthRad), level * Math.cos(azimuthRad), Math.sin(elevationRad)];
    for (const { eastM, northM, upM } of reflectors) {
      const extraRad = (-2 * Math.PI * (eastM * east + northM * north + upM * up)) / wavelengthM;
      code[i] += (level * Math.cos(extraRad)) / Math.sqrt(reflectors.length);
      phase[i] += (level * Math.sin(extraRad)) / Math.sqrt(reflectors.length);
    }
  }
  return { code, phase };
}
