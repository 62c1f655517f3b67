import type { Place } from '../core/geodesy.js';
import { DAY_S } from '../core/time.js';
import type { WindMap, Winds } from '../core/winds.js';
import { seededRandom } from '../stats/random.js';

/** The steps of ERA-Interim, which the thesis used. */
const [STEP_S, GRID_DEG] = [6 * 3600, 1.5];
const [MEAN_LAT_DEG, WIDTH_DEG] = [50, 4];

const CALM_MS = 15;
/** Further out, a ribbon adds less than a float can hold. */
const REACH_WIDTHS = 6.5;

/** Row by row of latitude, for a core with a latitude and a speed in each column. */
function ribbonMS(latDeg: Float64Array, coreDeg: Float64Array, coreMS: Float64Array): Float32Array {
  const speedMS = new Float32Array(latDeg.length * coreDeg.length).fill(CALM_MS);
  for (let row = 0; row < latDeg.length; row++) {
    for (let column = 0; column < coreDeg.length; column++) {
      const widths = (latDeg[row] - coreDeg[column]) / WIDTH_DEG;
      if (Math.abs(widths) < REACH_WIDTHS)
        speedMS[row * coreDeg.length + column] = CALM_MS + coreMS[column] * Math.exp(-0.5 * widths * widths);
    }
  }
  return speedMS;
}

/**
 * A made-up jet stream around a place: one meandering ribbon that swells and fades. It has nothing to do with the
 * simulator's waves, so it shows what grades chance alone gives.
 */
export function simulateJet(around: Place, seed = 1): Winds {
  const axis = (middleDeg: number, half: number): Float64Array =>
    Float64Array.from({ length: 2 * half + 1 }, (_, i) => GRID_DEG * (Math.round(middleDeg / GRID_DEG) + i - half));
  const [latDeg, lonDeg] = [axis(around.latDeg, 16).filter((lat) => Math.abs(lat) <= 90), axis(around.lonDeg, 30)];
  const random = seededRandom(seed, 'jet');
  const ripples = (count: number): ((day: number, lon: number) => number) => {
    const parts = Array.from({ length: count }, (_, i) => ({
      crests: 3 + i,
      days: random.uniform(5, 30),
      turns: random.uniform(),
    }));
    return (day, lon) =>
      Math.sqrt(2 / count) *
      parts.reduce(
        (sum, { crests, days, turns }) => sum + Math.cos(2 * Math.PI * ((crests * lon) / 360 - day / days + turns)),
        0,
      );
  };
  const [meander, swell] = [ripples(4), ripples(5)];
  const mapAt = (timeGpsS: number): WindMap => {
    const day = timeGpsS / DAY_S;
    const coreDeg = lonDeg.map((lon) => Math.sign(around.latDeg || 1) * (MEAN_LAT_DEG + 9 * meander(day, lon)));
    const coreMS = lonDeg.map((lon) => Math.max(0, 35 + 12 * swell(day, lon)));
    const speedMS = ribbonMS(latDeg, coreDeg, coreMS);
    return { timeGpsS, latDeg, lonDeg, speedMS };
  };
  let latest: WindMap | undefined;
  return {
    evidence: 'simulated',
    sources: ['a made-up jet stream'],
    levelHpa: 250,
    at(timeGpsS: number): WindMap {
      const stepGpsS = STEP_S * Math.round(timeGpsS / STEP_S);
      if (latest?.timeGpsS !== stepGpsS) latest = mapAt(stepGpsS);
      return latest;
    },
  };
}
