import { destination } from '../core/sphere.js';
import { dateOfDay, dayNumber } from '../core/time.js';
import { seededRandom } from '../stats/random.js';
import { resolveScenario, type Scenario, type SimulatedStation } from './scenario.js';

/** A day whose contents a student is to find out. */
export interface Mystery {
  readonly scenario: Scenario;
  readonly stations: readonly Partial<SimulatedStation>[];
  /** What happens besides the wave, and the hour of its middle. */
  readonly other: { readonly kind: 'flare' | 'storm front' | 'night patch'; readonly hour: number };
}

const SIDE_KM = 25;
const WAVE_HOURS = 5;

/** A wave in the morning, one other event later, and a receiver's bias. The same seed and name give the same day. */
export function mysteryFor(seed: string, student: string): Mystery {
  const random = seededRandom('mystery', seed, student.normalize());
  const draw = (low: number, high: number, perUnit = 1): number =>
    Math.round(perUnit * random.uniform(low, high)) / perUnit;
  const startHour = draw(3, 7);
  // Periods of 12 to 20 minutes, which the detector sees well.
  const speedMS = draw(150, 300);
  const wavelengthKm = Math.round(0.06 * speedMS * random.uniform(12, 20));
  const wave = {
    amplitudeTecu: draw(0.7, 1.3, 10),
    speedMS,
    wavelengthKm,
    azimuthDeg: draw(0, 359),
    startHour,
    endHour: startHour + WAVE_HOURS,
  };
  const kind = (['flare', 'storm front', 'night patch'] as const)[Math.floor(random.uniform(0, 3))];
  const hour = kind === 'flare' ? draw(13.5, 15, 10) : draw(19, 21.5, 10);
  const features = {
    flare: { flares: [{ hour, amplitudeTecu: draw(5, 12) }] },
    'storm front': { fronts: [{ hour, amplitudeTecu: draw(12, 25), speedMS: 500, azimuthDeg: draw(150, 230) }] },
    'night patch': {
      patches: [{ startHour: hour - 1, endHour: hour + 1, rmsTecu: 0.3, radiusKm: 600, seed: draw(1, 1e6) }],
    },
  };
  const scenario = resolveScenario({
    // A teacher may make the key long after the data, so a seed's day never changes.
    formatVersion: 1,
    title: 'mystery',
    seed: draw(1, 1e9),
    // Spring and summer, so that a flare in the afternoon is in sunlight.
    date: dateOfDay(dayNumber('2013-04-01') + draw(0, 150)),
    // The library's own shell, so that a right answer needs no guess of the height.
    background: { solarFluxSfu: draw(90, 160), heightKm: 400 },
    receiver: { biasNs: draw(-12, 12, 10) },
    waves: [wave],
    ...features[kind],
  });
  const { latDeg, lonDeg } = scenario.station;
  const places = [
    { latDeg, lonDeg },
    ...[180, 270].map((azimuthDeg) => destination(scenario.station, azimuthDeg, SIDE_KM)),
  ];
  return {
    scenario,
    stations: places.map((place, i) => ({ name: `MYS${'ABC'[i]}`, ...place })),
    other: { kind, hour },
  };
}
