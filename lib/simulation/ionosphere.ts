import { newColumn } from '../core/columns.js';
import { EARTH_RADIUS_KM } from '../core/constants.js';
import { type Directions, directionsOf, type LookAngles } from '../core/sky.js';
import { withScratchColumns } from '../core/slabs.js';
import { parseGpsTime } from '../core/time.js';
import { backgroundFeature } from './background.js';
import { firstBackgroundFeature } from './background-v1.js';
import { flareFeature } from './flare.js';
import { frontFeature } from './front.js';
import { patchFeature } from './patch.js';
import { type Rays, type Stage, traceRays } from './rays.js';
import type { Scenario } from './scenario.js';
import { waveFeature } from './wave.js';
import { weakWavesFeature } from './weak-waves.js';

/** A known ionosphere: one field in space and time, the same for every station that looks at it. Times must be rising. */
export interface Ionosphere {
  /** The TEC along lines of sight from a station. */
  slantTecTecu(station: Stage['origin'], timesGpsS: Float64Array, look: LookAngles | Directions): Float64Array;
  /** The TEC straight above a place. */
  verticalTecTecu(place: Stage['origin'], timesGpsS: Float64Array): Float64Array;
}

function keepPositive(_: Rays, tecTecu: Float64Array): void {
  for (let i = 0; i < tecTecu.length; i++) if (tecTecu[i] < 0) tecTecu[i] = 0;
}

export function ionosphereOf(scenario: Scenario): Ionosphere {
  const { background, variability } = scenario;
  const stage = {
    midnightGpsS: parseGpsTime(scenario.date),
    origin: scenario.station,
    radiusKm: EARTH_RADIUS_KM + background.heightKm,
  };
  const features = [
    ...(variability
      ? [backgroundFeature(background, variability), weakWavesFeature(variability, background, stage)]
      : [firstBackgroundFeature(background)]),
    ...scenario.waves.map((wave) => waveFeature(wave, stage)),
    ...scenario.patches.map((patch) => patchFeature(patch, stage)),
    ...scenario.fronts.map((front) => frontFeature(front, stage)),
    ...scenario.flares.map((flare) => flareFeature(flare, stage)),
  ];
  // A depletion cannot take more electrons than there are.
  if (background.scale > 0) features.push(keepPositive);
  const slantTecTecu: Ionosphere['slantTecTecu'] = (station, timesGpsS, look) => {
    const tecTecu = newColumn(timesGpsS.length);
    withScratchColumns(() => {
      const rays = traceRays(station, timesGpsS, 'up' in look ? look : directionsOf(look), stage.radiusKm);
      for (const feature of features) feature(rays, tecTecu);
    });
    return tecTecu;
  };
  const verticalTecTecu: Ionosphere['verticalTecTecu'] = (place, timesGpsS) => {
    const zeros = newColumn(timesGpsS.length);
    return slantTecTecu(place, timesGpsS, { east: zeros, north: zeros, up: zeros.map(() => 1) });
  };
  return { slantTecTecu, verticalTecTecu };
}
