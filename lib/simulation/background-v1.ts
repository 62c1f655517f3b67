import { newColumn } from '../core/columns.js';
import type { Background } from './background.js';
import type { Feature, Rays } from './rays.js';
import { cosTurns, softRamp } from './shapes.js';
import { sunlightOn, yearsFromMidwinter } from './sunlight.js';

/** TEC peaks after noon, as electrons take time to build up and to recombine. */
const LAG_S = 3600;

/** Light at the layer, from the cosine of the Sun's zenith angle. It begins before sunrise on the ground. */
function daylight(cosZenith: number): number {
  return softRamp(cosZenith + 0.15, 0.12);
}

/**
 * The regular ionosphere of version 1 scenarios, whose numbers must never change. It was set from the description of
 * Figure 2.9 alone. Every place has the same noon, so it lacks nature's fall of TEC towards the pole.
 */
export function firstBackgroundFeature(background: Background): Feature {
  // 0 in 2008 and 1 in 2002.
  const activity = (background.solarFluxSfu - 69) / 110;
  const nightTecu = 2.8 + 6 * activity;
  const dayTecu = 7 + 32 * activity;
  const anomaly = Math.min(1, Math.max(0, activity));

  return (rays: Rays, tecTecu: Float64Array): void => {
    const cosNoonZenith = newColumn(tecTecu.length);
    const { cosZenith, sinLat } = sunlightOn(rays, LAG_S, 0, tecTecu.length, cosNoonZenith);
    for (let i = 0; i < tecTecu.length; i++) {
      const years = yearsFromMidwinter(rays.timeGpsS[i]);
      // Near 1 at middle northern latitudes, and −1 at southern ones.
      const hemisphere = sinLat[i] / Math.sqrt(sinLat[i] * sinLat[i] + 0.03);
      const season = 1 + anomaly * (0.62 * hemisphere * cosTurns(years) - 0.1 * cosTurns(2 * years + 0.14));
      // Relative to the day's own noon, but never so far that the polar night gets a day.
      const bulge = daylight(cosZenith[i]) / (daylight(cosNoonZenith[i]) + 0.05);
      tecTecu[i] += background.scale * rays.mapping[i] * (nightTecu + dayTecu * season * bulge);
    }
  };
}
