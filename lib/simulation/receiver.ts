import { newColumn, newFlags, runsWithoutGaps } from '../core/columns.js';
import { L1_HZ, L2_HZ, SPEED_OF_LIGHT_M_S } from '../core/constants.js';
import type { SatelliteTrack, Signal } from '../core/observations.js';
import { numberSetting, type SettingsTable } from '../core/settings.js';
import { bandHz } from '../core/systems.js';
import { DAY_S } from '../core/time.js';
import { delayMPerTecu } from '../signals/combinations.js';
import type { Random } from '../stats/random.js';
import { addMultipath, type Surroundings } from './multipath.js';
import type { Sighting } from './sighting.js';

export interface Receiver {
  readonly maskDeg: number;
  readonly phaseNoiseMm: number;
  readonly codeNoiseM: number;
  readonly phaseMultipathMm: number;
  readonly codeMultipathM: number;
  readonly biasNs: number;
  readonly slipsPerDay: number;
  readonly wetDelayMm: number;
  readonly headerErrorM: number;
}

export const RECEIVER: SettingsTable<Receiver> = {
  maskDeg: numberSetting(5, 1, 80, 'Lowest elevation that is tracked'),
  phaseNoiseMm: numberSetting(0.3, 0, 100, 'Noise of each phase at the zenith; it grows as 1/sin(elevation)'),
  codeNoiseM: numberSetting(0.12, 0, 100, 'Noise of each code at the zenith'),
  phaseMultipathMm: numberSetting(
    1.5,
    0,
    50,
    'Amplitude of multipath on each phase at the horizon; it falls as cos(elevation)',
  ),
  codeMultipathM: numberSetting(0.3, 0, 50, 'The same on each code'),
  biasNs: numberSetting(7, -100, 100, "The receiver's code bias, first code less second"),
  slipsPerDay: numberSetting(1, 0, 1000, 'Mean number of cycle slips per satellite and day in view'),
  wetDelayMm: numberSetting(0, 0, 500, 'RMS of a zenith delay of its own, which wanders over hours'),
  headerErrorM: numberSetting(0, 0, 10_000, 'RMS error of each coordinate in its header'),
};

/** A slip that the simulator put in. */
export interface TrueSlip {
  readonly satellite: string;
  /** The first epoch after the slip. */
  readonly timeGpsS: number;
  readonly cycles1: number;
  readonly cycles2: number;
}

/** The whole cycles in each phase, row by row, and the slips that changed them. */
export interface Ambiguities {
  readonly ambiguity1Cycles: Float64Array;
  readonly ambiguity2Cycles: Float64Array;
  readonly slips: readonly TrueSlip[];
}

// Among them the awkward ones: invisible to the wide lane (1, 1), or nearly or wholly so to the rate (9, 7), (77, 60).
const SLIP_KINDS: readonly (readonly [number, number])[] = [
  [1, 0],
  [0, 1],
  [1, 1],
  [2, 2],
  [9, 7],
  [77, 60],
  [3, -8],
];

/** New ambiguities for each pass, and slips at random within it. Slips raise no loss-of-lock flag. */
export function drawAmbiguities(
  sighting: Sighting,
  receiver: Receiver,
  intervalS: number,
  random: Random,
): Ambiguities {
  const { satellite, timeGpsS } = sighting;
  const [ambiguity1Cycles, ambiguity2Cycles] = [newColumn(timeGpsS.length), newColumn(timeGpsS.length)];
  const slips: TrueSlip[] = [];
  const epochsToNextSlip = (): number =>
    Math.ceil((-Math.log(1 - random.uniform()) * DAY_S) / (receiver.slipsPerDay * intervalS)) || 1;
  for (const [start, end] of runsWithoutGaps(timeGpsS, 1.5 * intervalS)) {
    ambiguity1Cycles.fill(Math.round(random.uniform(-1e6, 1e6)), start, end);
    ambiguity2Cycles.fill(Math.round(random.uniform(-1e6, 1e6)), start, end);
    for (let row = start + epochsToNextSlip(); row < end; row += epochsToNextSlip()) {
      const sign = random.uniform() < 0.5 ? -1 : 1;
      const [cycles1, cycles2] = SLIP_KINDS[Math.floor(random.uniform(0, SLIP_KINDS.length))].map((n) => sign * n || 0);
      ambiguity1Cycles.fill(ambiguity1Cycles[row] + cycles1, row, end);
      ambiguity2Cycles.fill(ambiguity2Cycles[row] + cycles2, row, end);
      slips.push({ satellite, timeGpsS: timeGpsS[row], cycles1, cycles2 });
    }
  }
  return { ambiguity1Cycles, ambiguity2Cycles, slips };
}

/** What the simulator knows of one satellite, in the rows of its observed track. */
export interface TrueTrack extends Sighting, Ambiguities {
  readonly stecTecu: Float64Array;
}

/** The observation equations (3.3 and 3.4). Each column comes in as unit noise, and goes out as the observation. */
function observeWithNoise(
  { rangeM, stecTecu, directions: { up } }: TrueTrack,
  { codeNoiseM, phaseNoiseMm }: Receiver,
  { frequencyHz, biasM, ambiguityCycles }: { frequencyHz: number; biasM: number; ambiguityCycles: Float64Array },
  codeM: Float64Array,
  phaseCycles: Float64Array,
): void {
  const cyclesPerM = frequencyHz / SPEED_OF_LIGHT_M_S;
  const delayM = delayMPerTecu(frequencyHz);
  for (let i = 0; i < rangeM.length; i++) {
    const noiseGain = 1 / up[i];
    codeM[i] = rangeM[i] + delayM * stecTecu[i] + biasM + codeNoiseM * noiseGain * codeM[i];
    const phaseM = rangeM[i] - delayM * stecTecu[i] + 1e-3 * phaseNoiseMm * noiseGain * phaseCycles[i];
    phaseCycles[i] = cyclesPerM * phaseM + ambiguityCycles[i];
  }
}

/** Codes and phases on two carriers. */
export function measure(
  truth: TrueTrack,
  receiver: Receiver,
  surroundings: Surroundings,
  random: Random,
): SatelliteTrack {
  const { rangeM, directions } = truth;
  const onCarrier = (
    frequencyHz: number,
    ambiguityCycles: Float64Array,
    receiverDelayNs: number,
  ): [code: Signal, phase: Signal] => {
    const cyclesPerM = frequencyHz / SPEED_OF_LIGHT_M_S;
    const biasM = SPEED_OF_LIGHT_M_S * (truth.groupDelayS * (L1_HZ / frequencyHz) ** 2 + 1e-9 * receiverDelayNs);
    const [codeM, phaseCycles] = [random.normals(rangeM.length), random.normals(rangeM.length)];
    observeWithNoise(truth, receiver, { frequencyHz, biasM, ambiguityCycles }, codeM, phaseCycles);
    const code = { values: codeM, amplitude: receiver.codeMultipathM };
    addMultipath(surroundings, directions, 1 / cyclesPerM, code, {
      values: phaseCycles,
      amplitude: 1e-3 * receiver.phaseMultipathMm * cyclesPerM,
    });
    return [{ values: codeM }, { values: phaseCycles, lossOfLock: newFlags(rangeM.length) }];
  };
  if (truth.satellite[0] === 'C') {
    const [C2I, L2I] = onCarrier(bandHz('C2') as number, truth.ambiguity1Cycles, 0);
    const [C6I, L6I] = onCarrier(bandHz('C6') as number, truth.ambiguity2Cycles, -receiver.biasNs);
    return { satellite: truth.satellite, timeGpsS: truth.timeGpsS, signals: { C2I, L2I, C6I, L6I } };
  }
  const [C1W, L1C] = onCarrier(L1_HZ, truth.ambiguity1Cycles, 0);
  const [C2W, L2W] = onCarrier(L2_HZ, truth.ambiguity2Cycles, -receiver.biasNs);
  // Biases refer to P1, and other programs expect the C/A code. Here the two are alike.
  const C1C = { values: C1W.values.slice() };
  return { satellite: truth.satellite, timeGpsS: truth.timeGpsS, signals: { C1C, L1C, C1W, C2W, L2W } };
}
