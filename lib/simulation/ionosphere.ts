import { EARTH_RADIUS_KM } from '../core/constants.js';
import { type LookAngles, localAxes, type Vector3 } from '../core/geodesy.js';
import { subsolarPoint } from '../core/sun.js';
import { parseGpsTime } from '../core/time.js';
import { seededRandom } from '../stats/random.js';
import { backgroundFeature } from './background.js';
import { flareFeature } from './flare.js';
import { frontFeature } from './front.js';
import { patchFeature } from './patch.js';
import { type Stage, traceRays } from './rays.js';
import type { Scenario } from './scenario.js';
import { waveFeature } from './wave.js';

/** A known ionosphere: one field in space and time, the same for every station that looks at it. */
export interface Ionosphere {
  /** The TEC along lines of sight from a station. */
  slantTecTecu(station: Stage['origin'], timesGpsS: Float64Array, look: LookAngles): Float64Array;
  /** The TEC straight above a place. */
  verticalTecTecu(place: Stage['origin'], timesGpsS: Float64Array): Float64Array;
}

function stageOf(scenario: Scenario): Stage {
  // Every satellite asks for the same epochs.
  const suns = new Map<number, Vector3>();
  return {
    midnightGpsS: parseGpsTime(scenario.date),
    origin: scenario.station,
    radiusKm: EARTH_RADIUS_KM + scenario.background.heightKm,
    sunAt(timeGpsS: number): Vector3 {
      let sun = suns.get(timeGpsS);
      if (!sun) {
        sun = localAxes(subsolarPoint(timeGpsS)).up;
        suns.set(timeGpsS, sun);
      }
      return sun;
    },
  };
}

export function ionosphereOf(scenario: Scenario): Ionosphere {
  const stage = stageOf(scenario);
  const features = [
    backgroundFeature(scenario.background, stage),
    ...scenario.waves.map((wave) => waveFeature(wave, stage)),
    ...scenario.patches.map((patch, i) =>
      patchFeature(patch, stage, seededRandom(scenario.seed, 'patch', scenario.date, i)),
    ),
    ...scenario.fronts.map((front) => frontFeature(front, stage)),
    ...scenario.flares.map((flare) => flareFeature(flare, stage)),
  ];
  const slantTecTecu: Ionosphere['slantTecTecu'] = (station, timesGpsS, look) => {
    const rays = traceRays(station, timesGpsS, look, stage.radiusKm);
    const tecTecu = new Float64Array(rays.length);
    for (const feature of features) for (let i = 0; i < rays.length; i++) tecTecu[i] += feature(rays[i]);
    // A depletion cannot take more electrons than there are.
    return scenario.background.scale > 0 ? tecTecu.map((value) => Math.max(0, value)) : tecTecu;
  };
  const verticalTecTecu: Ionosphere['verticalTecTecu'] = (place, timesGpsS) => {
    const azimuthDeg = new Float64Array(timesGpsS.length);
    return slantTecTecu(place, timesGpsS, { azimuthDeg, elevationDeg: azimuthDeg.map(() => 90) });
  };
  return { slantTecTecu, verticalTecTecu };
}
