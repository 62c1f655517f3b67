import { toRadians } from '../core/angles.js';
import { newColumn } from '../core/columns.js';
import { memoised } from '../core/memo.js';
import { DAY_S } from '../core/time.js';
import { seededRandom } from '../stats/random.js';
import type { Background } from './background.js';
import { along, type Feature, heading, type Rays, type Stage } from './rays.js';
import { cosTurns, sinTurns, smoothStep } from './shapes.js';
import { yearsFromMidwinter } from './sunlight.js';
import { dayFactor, type Variability } from './variability.js';
import { FULL_WIDTH_PER_SIGMA, WAVE } from './wave.js';

// The real sky is never still: it has weak waves of every length, all the time. Here each octave of wavelength
// always holds two trains of waves, one growing while the other dies away. Their strength was set from real days.

/** The middle of each octave, with the usual amplitude at night and solar minimum. */
const OCTAVES = [
  { wavelengthKm: 100, amplitudeTecu: 0.014 },
  { wavelengthKm: 200, amplitudeTecu: 0.034 },
  { wavelengthKm: 400, amplitudeTecu: 0.08 },
  { wavelengthKm: 800, amplitudeTecu: 0.23 },
  { wavelengthKm: 1600, amplitudeTecu: 0.62 },
] as const;
/** How much a midwinter noon adds. */
const WINTER_DAY_GAIN = 1.2;
const SOLAR_POWER = 0.5;
/** Weak waves stay weak: all gains together approach this, so that they make no event on their own. */
const MAX_GAIN = 1.2;
const SIGMA_KM = WAVE.thicknessKm.default / FULL_WIDTH_PER_SIGMA;

/** One train of plane waves. It grows during one step of its octave and dies during the next. */
interface Train {
  readonly amplitudeTecu: number;
  readonly perKm: number;
  readonly perS: number;
  readonly turns: number;
  /** Its direction of travel, as a unit vector. */
  readonly east: number;
  readonly north: number;
  /** The tangent of the fronts' tilt. */
  readonly lean: number;
}

/** Longer waves are faster, and last longer. */
const usualSpeedMS = (wavelengthKm: number): number => 150 * Math.cbrt(wavelengthKm / 200);
const stepOfS = (wavelengthKm: number): number => Math.round((2500 * wavelengthKm) / usualSpeedMS(wavelengthKm));

/** From 0 at night and in summer to 1 at a midwinter noon. */
function winterDayShare({ latDeg, lonDeg }: Stage['origin'], timeGpsS: number): number {
  const winter = (1 + Math.sign(latDeg) * cosTurns(yearsFromMidwinter(timeGpsS) + 0.05)) / 2;
  return winter * winter * Math.max(0, -cosTurns(timeGpsS / DAY_S + lonDeg / 360));
}

/** Gives the train of an octave that is strongest at the start of a step, counted from the start of GPS time. */
function trainsOf(
  variability: Variability,
  { solarFluxSfu }: Background,
  origin: Stage['origin'],
): (octave: number, step: number) => Train {
  const factorOn = memoised((day: number) => dayFactor(variability, 'waves', day) * (solarFluxSfu / 69) ** SOLAR_POWER);
  const draw = (octave: number, step: number): Train => {
    const usual = OCTAVES[octave];
    const random = seededRandom(variability.seed, 'weak waves', octave, step);
    const timeGpsS = step * stepOfS(usual.wavelengthKm);
    const winterDay = winterDayShare(origin, timeGpsS);
    const gain = factorOn(Math.floor(timeGpsS / DAY_S)) * (1 + WINTER_DAY_GAIN * winterDay);
    const wavelengthKm = usual.wavelengthKm * 2 ** random.uniform(-0.5, 0.5);
    // On winter days they travel towards the equator and a little east, and at other times any way.
    const spreadDeg = 180 - 130 * winterDay;
    const azimuthRad = toRadians((origin.latDeg < 0 ? 30 : 150) + random.uniform(-spreadDeg, spreadDeg));
    const sizeTecu = (usual.amplitudeTecu * wavelengthKm) / usual.wavelengthKm;
    return {
      amplitudeTecu: variability.weakWaves * sizeTecu * MAX_GAIN * Math.tanh(gain / MAX_GAIN),
      perKm: 1 / wavelengthKm,
      perS: (usualSpeedMS(wavelengthKm) * random.uniform(0.7, 1.3)) / (1000 * wavelengthKm),
      turns: random.uniform(),
      east: Math.sin(azimuthRad),
      north: Math.cos(azimuthRad),
      lean: Math.tan(toRadians(random.uniform(20, 50))),
    };
  };
  return memoised(draw, (octave, step) => step * OCTAVES.length + octave);
}

/** Where rays cross the layer, in km from the origin, and how far they move on for each km that they climb. */
type Crossings = Readonly<Record<'eastKm' | 'northKm' | 'eastDrift' | 'northDrift', Float64Array>>;

function crossingsOf(rays: Rays, stage: Stage): Crossings {
  const [[eastKm, eastDrift], [northKm, northDrift]] = [90, 0].map((azimuthDeg) => {
    const axis = rays.toLocal(heading(stage.origin, azimuthDeg));
    const [placeKm, drift] = [newColumn(rays.mapping.length), newColumn(rays.mapping.length)];
    for (let i = 0; i < drift.length; i++) {
      const share = along(rays.vertical, i, axis);
      placeKm[i] = stage.radiusKm * share;
      drift[i] = rays.mapping[i] * along(rays.sight, i, axis) - share;
    }
    return [placeKm, drift];
  });
  return { eastKm, northKm, eastDrift, northDrift };
}

/** The vertical TEC of a train on one ray, `ageS` after its peak: the closed form of `waveFeature`. */
function tecOfTrain(train: Train, at: Crossings, row: number, ageS: number): number {
  const forwardKm = train.east * at.eastKm[row] + train.north * at.northKm[row];
  const drift = train.east * at.eastDrift[row] + train.north * at.northDrift[row] - train.lean;
  const smear = 2 * Math.PI * SIGMA_KM * train.perKm * drift;
  // exp(−smear²/2) to within 0.04, at a fraction of its cost.
  const root = 1 + (smear * smear) / 16;
  const power = root * root * root * root;
  return (train.amplitudeTecu * sinTurns(train.turns + train.perKm * forwardKm - train.perS * ageS)) / (power * power);
}

/** The continuous spectrum of weak waves. They are part of the background, and go when that is removed. */
export function weakWavesFeature(variability: Variability, background: Background, stage: Stage): Feature {
  const trainAt = trainsOf(variability, background, stage.origin);
  return (rays: Rays, tecTecu: Float64Array): void => {
    if (variability.weakWaves * background.scale === 0) return;
    const { timeGpsS, mapping } = rays;
    const crossings = crossingsOf(rays, stage);
    for (let octave = 0; octave < OCTAVES.length; octave++) {
      const stepS = stepOfS(OCTAVES[octave].wavelengthKm);
      const stepsPerS = 1 / stepS;
      for (let i = 0; i < tecTecu.length; ) {
        const step = Math.floor(timeGpsS[i] / stepS);
        const dying = trainAt(octave, step);
        const growing = trainAt(octave, step + 1);
        do {
          const ageS = timeGpsS[i] - step * stepS;
          const grown = smoothStep(ageS * stepsPerS);
          const verticalTecu =
            (1 - grown) * tecOfTrain(dying, crossings, i, ageS) +
            grown * tecOfTrain(growing, crossings, i, ageS - stepS);
          tecTecu[i] += background.scale * mapping[i] * verticalTecu;
        } while (++i < tecTecu.length && timeGpsS[i] < (step + 1) * stepS);
      }
    }
  };
}
