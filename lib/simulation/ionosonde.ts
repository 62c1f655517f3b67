import type { Indices } from '../core/indices.js';
import { DAY_S, daysFrom } from '../core/time.js';
import { plasmaFrequencyHz } from '../signals/physics.js';
import { ionosphereOf } from './ionosphere.js';
import { resolveScenario } from './scenario.js';
import { solarFluxSfu } from './weather.js';

/** A slab this thick, at the density of the peak, holds the whole TEC. */
const SLAB_M = 350_000;

/** The hourly foF2 that an ionosonde at Brussels would find in the simulator's regular ionosphere, in MHz. */
export function simulateFoF2(days: readonly [first: number, last: number], indices: Indices): Float64Array {
  const usual = resolveScenario({ formatVersion: 2, variability: { weakWaves: 0 } });
  const hourly = daysFrom(days).flatMap((day) => {
    const sky = ionosphereOf({
      ...usual,
      background: { ...usual.background, solarFluxSfu: solarFluxSfu(indices, day) },
    });
    const timesGpsS = Float64Array.from({ length: 24 }, (_, hour) => day * DAY_S + 3600 * hour);
    return [...sky.verticalTecTecu(usual.station, timesGpsS)];
  });
  return Float64Array.from(hourly, (tecTecu) => plasmaFrequencyHz((1e16 * tecTecu) / SLAB_M) / 1e6);
}
