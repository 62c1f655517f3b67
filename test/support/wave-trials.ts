import { createRequire } from 'node:module';
import { turnDeg } from '../../lib/core/angles.js';
import { localAxes } from '../../lib/core/geodesy.js';
import { dot } from '../../lib/core/sphere.js';
import { heading } from '../../lib/simulation/rays.js';
import { seededRandom } from '../../lib/stats/random.js';

// As Node loads it, the library takes half the time that it does through the test runner.
const { computeRotec, destination, measureWaves, simulate } = createRequire(import.meta.url)('ionobook');

export const HOME = { latDeg: 50.8, lonDeg: 4.36 };

export function rotecsAt(places, scenario, settings = {}) {
  return places.map(({ latDeg, lonDeg }, i) => {
    const { observations, orbits } = simulate(scenario, { name: `S${i}`, latDeg, lonDeg });
    return computeRotec(observations, orbits, settings);
  });
}

/** A network of 3 to 8 stations, 10 to 300 km wide, and the sky over it. Every third is strung out; every fourth has two waves. */
export function randomTrial(seed) {
  const random = seededRandom('wave trial', seed);
  const spread = (low, high) => low * (high / low) ** random.uniform();
  const [count, widthKm, axisDeg] = [Math.floor(random.uniform(3, 9)), spread(10, 300), random.uniform(0, 360)];
  const isStrungOut = seed % 3 === 2;
  const aspect = isStrungOut ? spread(0.02, 0.25) : 1;
  const origin = { latDeg: random.uniform(-60, 60), lonDeg: random.uniform(-180, 180) };
  const places = Array.from({ length: count }, (_, i) => {
    // The first three mark the edge, so that the network is as wide as it is said to be.
    const angleRad = 2 * Math.PI * (i < 3 ? (i + random.uniform(-0.3, 0.3)) / 3 : random.uniform());
    const radiusKm = (widthKm / 2) * (i < 3 ? 1 : Math.sqrt(random.uniform()));
    const along = destination(origin, axisDeg, radiusKm * Math.cos(angleRad));
    return destination(along, axisDeg + 90, aspect * radiusKm * Math.sin(angleRad));
  });
  const amplitudeTecu = spread(0.1, 1.5);
  const waves = [1, ...(seed % 4 === 3 ? [random.uniform(0.3, 1)] : [])].map((share) => ({
    amplitudeTecu: share * amplitudeTecu,
    wavelengthKm: spread(100, 400),
    speedMS: spread(80, 300),
    azimuthDeg: random.uniform(0, 360),
    startHour: 0,
    endHour: 30,
  }));
  // The layer is where the errors allow for it to be: about 50 km from the shell.
  const heightKm = 350 + Math.max(-100, Math.min(100, 50 * random.normal()));
  const scenario = {
    seed,
    station: origin,
    startHour: Math.floor(random.uniform(0, 21)),
    durationHours: 3,
    background: { heightKm, solarFluxSfu: random.uniform(70, 200) },
    waves,
  };
  return { places, scenario, widthKm, isStrungOut };
}

/** A simulated wave's fronts are parallel planes, so its direction changes a little from place to place. */
function truthAt({ ippLatDeg, ippLonDeg }, wave, origin) {
  const { east, north } = localAxes({ latDeg: ippLatDeg, lonDeg: ippLonDeg });
  const forward = heading(origin, wave.azimuthDeg);
  return { ...wave, azimuthDeg: (180 / Math.PI) * Math.atan2(dot(forward, east), dot(forward, north)) };
}

/** How far a measurement is from the nearest of a scenario's waves. */
export function missOf(found, { waves, station = HOME }) {
  const misses = waves
    .map((wave) => truthAt(found, wave, station))
    .map((wave) => ({
      speedMS: Math.abs(found.speedMS - wave.speedMS),
      azimuthDeg: Math.abs(turnDeg(wave.azimuthDeg, found.azimuthDeg)),
      wavelengthKm: Math.abs(found.wavelengthKm - wave.wavelengthKm),
      periodMin: Math.abs(found.periodMin - wave.wavelengthKm / wave.speedMS / 0.06),
      speedShare: Math.abs(found.speedMS / wave.speedMS - 1),
    }))
    .map((miss) => ({ ...miss, size: Math.max(miss.speedShare / 0.25, miss.azimuthDeg / 20) }));
  const nearest = misses.reduce((a, b) => (b.size < a.size ? b : a));
  return { ...nearest, isWrong: nearest.size > 1 };
}

export function runTrial(seed, changes = {}) {
  const trial = randomTrial(seed);
  const scenario = { ...trial.scenario, ...changes };
  const rotecs = rotecsAt(trial.places, scenario, { shellHeightKm: 350 });
  return { ...trial, scenario, rotecs, windows: measureWaves(rotecs) };
}
