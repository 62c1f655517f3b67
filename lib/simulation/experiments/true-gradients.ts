import { destination } from '../../core/sphere.js';
import type { RegularGradient } from '../../tec/gradients.js';
import { HALF_WINDOW_S } from '../../tec/settings.js';
import type { Simulation } from '../simulate.js';

/** So far on the ground either way are 1000 km on the shell. */
const REACH_KM = 470;

/** What a simulated sky really held in the windows of some estimates of `regularGradients`. */
export function trueGradients(
  { truth, scenario }: Simulation,
  estimates: readonly RegularGradient[],
): RegularGradient[] {
  return estimates.map(({ timeGpsS }) => {
    const tecuAt = (azimuthDeg: number, km: number, laterS = 0): number =>
      truth.ionosphere.verticalTecTecu(
        destination(scenario.station, azimuthDeg, km),
        Float64Array.of(timeGpsS + HALF_WINDOW_S + laterS),
      )[0];
    return {
      timeGpsS,
      vtecTecu: tecuAt(0, 0),
      rateTecuHour: tecuAt(0, 0, 1800) - tecuAt(0, 0, -1800),
      eastTecuPer1000Km: tecuAt(90, REACH_KM) - tecuAt(270, REACH_KM),
      northTecuPer1000Km: tecuAt(0, REACH_KM) - tecuAt(180, REACH_KM),
    };
  });
}
