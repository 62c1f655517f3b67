import { memoised } from '../core/memo.js';
import { numberSetting, type SettingsTable } from '../core/settings.js';
import { DAY_S } from '../core/time.js';
import type { Feature, Rays } from './rays.js';
import { cosTurns, softRamp } from './shapes.js';
import { sunlightOn, yearsFromMidwinter } from './sunlight.js';
import { dayFactor, type Variability } from './variability.js';

export interface Background {
  readonly solarFluxSfu: number;
  readonly heightKm: number;
  readonly scale: number;
}

export const BACKGROUND: SettingsTable<Background> = {
  solarFluxSfu: numberSetting(130, 60, 400, 'Solar activity as F10.7: about 70 at minimum and 180 at maximum'),
  heightKm: numberSetting(350, 80, 2000, 'Height of the layer that holds the background and every feature'),
  scale: numberSetting(1, 0, 10, 'Multiplies the background; 0 removes it'),
};

// The constants come from a least-squares fit to real days, which docs/simulator.md describes. Only the winter
// anomaly is from the thesis (Figure 2.9), since those days have no solar maximum.

/** TEC peaks after noon, as electrons take time to build up and to recombine. */
const LAG_S = 4500;
/** The square of the sine of 50.8°, where the levels below hold. */
const BRUSSELS = 0.6;

/** From 0 in the dark to about ½ under a high Sun. It begins before sunrise on the ground. */
function daylight(cosZenith: number): number {
  const light = softRamp(cosZenith + 0.19, 0.12);
  return light / (light + 0.97);
}

/** The regular ionosphere: a night level and a daytime bulge, which both fall towards the poles and grow with the Sun. */
export function backgroundFeature(background: Background, variability: Variability): Feature {
  // 0 in 2008 and 1 in 2002.
  const activity = (background.solarFluxSfu - 69) / 110;
  const [nightTecu, dayTecu] = [3.7 + 2 * activity, 11.4 + 17.8 * activity];
  const anomaly = 1.67 * Math.min(1, Math.max(0, activity)) ** 2;
  const levelOn = memoised((day: number) => background.scale * dayFactor(variability, 'tec', day));
  /** Larger at the equinoxes, and at high activity in winter. `hemisphere` is 1 in the north and −1 in the south. */
  const seasonOn = (day: number, hemisphere: number): number => {
    const years = yearsFromMidwinter(day * DAY_S);
    const winter = hemisphere * cosTurns(years);
    return Math.exp(-0.05 * winter + (anomaly * (1 + winter)) / 2 - 0.24 * cosTurns(2 * years + 0.14));
  };

  return (rays: Rays, tecTecu: Float64Array): void => {
    const { cosZenith, sinLat } = sunlightOn(rays, LAG_S, 0, tecTecu.length);
    for (let i = 0; i < tecTecu.length; ) {
      // What changes slowly is worked out at each midnight, and joined by straight lines.
      const day = Math.floor(rays.timeGpsS[i] / DAY_S);
      const [level, north, south] = [levelOn(day), seasonOn(day, 1), seasonOn(day, -1)];
      const levelStep = levelOn(day + 1) - level;
      const [northStep, southStep] = [seasonOn(day + 1, 1) - north, seasonOn(day + 1, -1) - south];
      do {
        const share = rays.timeGpsS[i] / DAY_S - day;
        const squared = sinLat[i] * sinLat[i];
        // Near 1 at middle northern latitudes, and near 0 at southern ones.
        const northness = 0.5 + (0.5 * sinLat[i]) / Math.sqrt(squared + 0.01);
        const season = northness * (north + share * northStep) + (1 - northness) * (south + share * southStep);
        const night = nightTecu * (1 + 2.3 * (BRUSSELS - squared));
        const bulge = dayTecu * season * (1 + 1.3 * (BRUSSELS - squared)) * daylight(cosZenith[i]);
        tecTecu[i] += (level + share * levelStep) * rays.mapping[i] * (night + bulge);
      } while (++i < tecTecu.length && rays.timeGpsS[i] < (day + 1) * DAY_S);
    }
  };
}
