import { toRadians } from '../core/angles.js';
import { newColumn, nextRowFrom } from '../core/columns.js';
import type { Vector3 } from '../core/geodesy.js';
import { memoised } from '../core/memo.js';
import { DAY_S } from '../core/time.js';
import { seededRandom } from '../stats/random.js';
import { wasmBlocks } from '../wasm/blocks.js';
import type { Background } from './background.js';
import { type Feature, heading, type Rays, type Stage } from './rays.js';
import { cosTurns, SINE_TABLE, sinTurns, smoothStep } from './shapes.js';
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
  /** A quarter of the layer's half thickness, in radians of the wave. */
  readonly depth: number;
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

const STEP_LENGTHS_S = OCTAVES.map(({ wavelengthKm }) => stepOfS(wavelengthKm));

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
  return (octave: number, step: number): Train => {
    const usual = OCTAVES[octave];
    const random = seededRandom(variability.seed, 'weak waves', octave, step);
    const timeGpsS = step * STEP_LENGTHS_S[octave];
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
      depth: (2 * Math.PI * SIGMA_KM) / wavelengthKm / 4,
      perS: (usualSpeedMS(wavelengthKm) * random.uniform(0.7, 1.3)) / (1000 * wavelengthKm),
      turns: random.uniform(),
      east: Math.sin(azimuthRad),
      north: Math.cos(azimuthRad),
      lean: Math.tan(toRadians(random.uniform(20, 50))),
    };
  };
}

/** When and where rays cross the layer, in km from the origin, and how far they move on for each km that they climb. */
type Crossings = Readonly<Record<'timeGpsS' | 'eastKm' | 'northKm' | 'eastDrift' | 'northDrift', Float64Array>>;

/** The place and the drift of crossings along one Earth-fixed axis. */
function crossingsAlong(axis: Vector3, rays: Rays, radiusKm: number): [placeKm: Float64Array, drift: Float64Array] {
  const { sight, vertical, mapping } = rays;
  const [x, y, z] = rays.toLocal(axis);
  const crossings: [Float64Array, Float64Array] = [newColumn(mapping.length), newColumn(mapping.length)];
  const [placeKm, drift] = crossings;
  const { east, north, up } = vertical;
  const { east: sightEast, north: sightNorth, up: sightUp } = sight;
  for (let i = 0; i < drift.length; i++) {
    const share = east[i] * x + north[i] * y + up[i] * z;
    placeKm[i] = radiusKm * share;
    drift[i] = mapping[i] * (sightEast[i] * x + sightNorth[i] * y + sightUp[i] * z) - share;
  }
  return crossings;
}

function crossingsOf(rays: Rays, { origin, radiusKm }: Stage): Crossings {
  const [eastKm, eastDrift] = crossingsAlong(heading(origin, 90), rays, radiusKm);
  const [northKm, northDrift] = crossingsAlong(heading(origin, 0), rays, radiusKm);
  return { timeGpsS: rays.timeGpsS, eastKm, northKm, eastDrift, northDrift };
}

/** The inverse of the share of a train that a ray sees: exp(smear²/2) of `waveFeature`, to within 0.04 of the share. */
function smearing(train: Train, eastDrift: number, northDrift: number): number {
  const smear = train.depth * (train.east * eastDrift + train.north * northDrift - train.lean);
  const root = 1 + smear * smear;
  const square = root * root;
  const power = square * square;
  return power * power;
}

/** The vertical TEC of a train for a ray along its fronts, `ageS` after its peak. */
function fullTecu(train: Train, eastKm: number, northKm: number, ageS: number): number {
  const forwardKm = train.east * eastKm + train.north * northKm;
  return train.amplitudeTecu * sinTurns(train.turns + train.perKm * forwardKm - train.perS * ageS);
}

/** One step of one octave. */
interface Step {
  readonly dying: Train;
  readonly growing: Train;
  readonly startGpsS: number;
  readonly lengthS: number;
  /** Both trains, in the order of wasm/assembly/weak-waves.ts. */
  readonly packedTrains: readonly number[];
}

type StepAt = (octave: number, step: number) => Step;

function packed({ amplitudeTecu, perKm, depth, perS, turns, east, north, lean }: Train): number[] {
  return [amplitudeTecu, perKm, depth, perS, turns, east, north, lean];
}

/** Adds the vertical TEC of one step to its rows. This is the simulator's hottest loop. */
function addStep(step: Step, at: Crossings, start: number, end: number, verticalTecu: Float64Array): void {
  const { dying, growing, startGpsS, lengthS } = step;
  const { timeGpsS, eastKm, northKm, eastDrift, northDrift } = at;
  const perS = 1 / lengthS;
  for (let row = start; row < end; row++) {
    const ageS = timeGpsS[row] - startGpsS;
    const grown = smoothStep(ageS * perS);
    const old = (1 - grown) * fullTecu(dying, eastKm[row], northKm[row], ageS);
    const young = grown * fullTecu(growing, eastKm[row], northKm[row], ageS - lengthS);
    const oldSmearing = smearing(dying, eastDrift[row], northDrift[row]);
    const youngSmearing = smearing(growing, eastDrift[row], northDrift[row]);
    verticalTecu[row] += (old * youngSmearing + young * oldSmearing) / (oldSmearing * youngSmearing);
  }
}

function stepsOf(trainAt: (octave: number, step: number) => Train): StepAt {
  const known = OCTAVES.map(() => new Map<number, Step>());
  return (octave: number, number: number): Step => {
    const steps = known[octave];
    let step = steps.get(number);
    if (step) return step;
    const lengthS = STEP_LENGTHS_S[octave];
    const dying = steps.get(number - 1)?.growing ?? trainAt(octave, number);
    const growing = steps.get(number + 1)?.dying ?? trainAt(octave, number + 1);
    step = {
      dying,
      growing,
      startGpsS: number * lengthS,
      lengthS,
      packedTrains: packed(dying).concat(packed(growing)),
    };
    steps.set(number, step);
    return step;
  };
}

/** Hands over each step of each octave, with those of some rising times that lie in it. */
function forEachStep(
  stepAt: StepAt,
  timeGpsS: Float64Array,
  take: (step: Step, start: number, end: number) => void,
): void {
  for (const [octave, lengthS] of STEP_LENGTHS_S.entries()) {
    for (let start = 0, end = 0; start < timeGpsS.length; start = end) {
      const step = stepAt(octave, Math.floor(timeGpsS[start] / lengthS));
      end = nextRowFrom(timeGpsS, start, step.startGpsS + lengthS);
      take(step, start, end);
    }
  }
}

/** The vertical TEC of all the waves. */
function sumOfWaves(stepAt: StepAt, at: Crossings): Float64Array {
  const { timeGpsS, eastKm, northKm, eastDrift, northDrift } = at;
  const verticalTecu = newColumn(timeGpsS.length);
  const blocks = wasmBlocks();
  if (!blocks) {
    forEachStep(stepAt, timeGpsS, (step, start, end) => addStep(step, at, start, end, verticalTecu));
    return verticalTecu;
  }
  blocks.holdTable(blocks.loops.SINES, SINE_TABLE);
  const trainsAddress = blocks.loops.TRAINS.value;
  const inputs = [timeGpsS, eastKm, northKm, eastDrift, northDrift];
  blocks.run(inputs, [verticalTecu], (rows, first) => {
    blocks.view(inputs.length, rows).fill(0);
    forEachStep(stepAt, timeGpsS.subarray(first, first + rows), (step, start, end) => {
      blocks.write(trainsAddress, step.packedTrains);
      blocks.loops.addWaveStep(start, end, step.startGpsS, step.lengthS);
    });
  });
  return verticalTecu;
}

function addWeakWaves(stepAt: StepAt, stage: Stage, scale: number, rays: Rays, tecTecu: Float64Array): void {
  const { mapping } = rays;
  const verticalTecu = sumOfWaves(stepAt, crossingsOf(rays, stage));
  for (let i = 0; i < tecTecu.length; i++) tecTecu[i] += scale * mapping[i] * verticalTecu[i];
}

/** The continuous spectrum of weak waves. They are part of the background, and go when that is removed. */
export function weakWavesFeature(variability: Variability, background: Background, stage: Stage): Feature {
  if (variability.weakWaves * background.scale === 0) return (): void => {};
  const stepAt = stepsOf(trainsOf(variability, background, stage.origin));
  return addWeakWaves.bind(undefined, stepAt, stage, background.scale);
}
