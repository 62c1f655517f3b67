import { memoised } from '../core/memo.js';
import { numberSetting, type SettingsTable } from '../core/settings.js';
import { DAY_S } from '../core/time.js';
import type { Feature, Rays } from './rays.js';
import { cosTurns, softRamp } from './shapes.js';
import { type Sunlight, sunlightOn, yearsFromMidwinter } from './sunlight.js';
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

/** What changes slowly is worked out at each midnight, and joined by straight lines. */
interface Midnight {
  readonly level: number;
  readonly nightTecu: number;
  /** The daytime bulge of each hemisphere. */
  readonly northTecu: number;
  readonly southTecu: number;
}

/** Adds the background from a row to the end of its day, and gives the first row after that. */
function addDay(
  from: Midnight,
  to: Midnight,
  { timeGpsS, mapping }: Rays,
  { cosZenith, sinLat }: Sunlight,
  start: number,
  tecTecu: Float64Array,
): number {
  const midnightGpsS = DAY_S * Math.floor(timeGpsS[start] / DAY_S);
  let row = start;
  do {
    const share = (timeGpsS[row] - midnightGpsS) * (1 / DAY_S);
    const squared = sinLat[row] * sinLat[row];
    // Near 1 at middle northern latitudes, and near 0 at southern ones.
    const northness = 0.5 + (0.5 * sinLat[row]) / Math.sqrt(squared + 0.01);
    const seasonTecu =
      northness * (from.northTecu + share * (to.northTecu - from.northTecu)) +
      (1 - northness) * (from.southTecu + share * (to.southTecu - from.southTecu));
    const night = from.nightTecu * (1 + 2.3 * (BRUSSELS - squared));
    const bulge = seasonTecu * (1 + 1.3 * (BRUSSELS - squared)) * daylight(cosZenith[row]);
    tecTecu[row] += (from.level + share * (to.level - from.level)) * mapping[row] * (night + bulge);
  } while (++row < tecTecu.length && timeGpsS[row] < midnightGpsS + DAY_S);
  return row;
}

function addBackground(midnightOf: (day: number) => Midnight, rays: Rays, tecTecu: Float64Array): void {
  const light = sunlightOn(rays, LAG_S, 0, tecTecu.length);
  for (let row = 0; row < tecTecu.length; ) {
    const day = Math.floor(rays.timeGpsS[row] / DAY_S);
    row = addDay(midnightOf(day), midnightOf(day + 1), rays, light, row, tecTecu);
  }
}

/** The regular ionosphere: a night level and a daytime bulge, which both fall towards the poles and grow with the Sun. */
export function backgroundFeature(background: Background, variability: Variability): Feature {
  // 0 in 2008 and 1 in 2002.
  const activity = (background.solarFluxSfu - 69) / 110;
  const [nightTecu, dayTecu] = [3.7 + 2 * activity, 11.4 + 17.8 * activity];
  const anomaly = 1.67 * Math.min(1, Math.max(0, activity)) ** 2;
  /** Larger at the equinoxes, and at high activity in winter. `hemisphere` is 1 in the north and −1 in the south. */
  const seasonOn = (day: number, hemisphere: number): number => {
    const years = yearsFromMidwinter(day * DAY_S);
    const winter = hemisphere * cosTurns(years);
    return Math.exp(-0.05 * winter + (anomaly * (1 + winter)) / 2 - 0.24 * cosTurns(2 * years + 0.14));
  };

  const midnightOf = memoised(
    (day: number): Midnight => ({
      level: background.scale * dayFactor(variability, 'tec', day),
      northTecu: dayTecu * seasonOn(day, 1),
      southTecu: dayTecu * seasonOn(day, -1),
      nightTecu,
    }),
  );

  return addBackground.bind(undefined, midnightOf);
}
