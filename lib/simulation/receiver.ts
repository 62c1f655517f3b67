import { L1_HZ, L2_HZ, SPEED_OF_LIGHT_M_S } from '../core/constants.js';
import { type LookAngles, toRadians } from '../core/geodesy.js';
import type { SatelliteTrack, Signal } from '../core/observations.js';
import { numberSetting, type SettingsTable } from '../core/settings.js';
import { DAY_S } from '../core/time.js';
import type { Random } from '../stats/random.js';
import { delayMPerTecu } from '../tec/combinations.js';
import { multipathBeat, type Reflector } from './multipath.js';

export interface Receiver {
  readonly maskDeg: number;
  readonly phaseNoiseMm: number;
  readonly codeNoiseM: number;
  readonly phaseMultipathMm: number;
  readonly codeMultipathM: number;
  readonly biasNs: number;
  readonly slipsPerDay: number;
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
};

/** The true state of one line of sight, row by row. */
export interface Sighting extends LookAngles {
  readonly satellite: string;
  readonly timeGpsS: Float64Array;
  readonly stecTecu: Float64Array;
  /** The satellite's delay of the code on L1, which grows like the ionosphere's on L2. */
  readonly groupDelayS: number;
  /** All that is the same on both carriers: distance, clocks and troposphere. */
  readonly rangeM: Float64Array;
}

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
  const ambiguity1Cycles = new Float64Array(timeGpsS.length);
  const ambiguity2Cycles = new Float64Array(timeGpsS.length);
  const slips: TrueSlip[] = [];
  for (let i = 0; i < timeGpsS.length; i++) {
    const isNewPass = i === 0 || timeGpsS[i] - timeGpsS[i - 1] > 1.5 * intervalS;
    ambiguity1Cycles[i] = isNewPass ? Math.round(random.uniform(-1e6, 1e6)) : ambiguity1Cycles[i - 1];
    ambiguity2Cycles[i] = isNewPass ? Math.round(random.uniform(-1e6, 1e6)) : ambiguity2Cycles[i - 1];
    if (isNewPass || random.uniform() >= (receiver.slipsPerDay * intervalS) / DAY_S) continue;
    const sign = random.uniform() < 0.5 ? -1 : 1;
    const [cycles1, cycles2] = SLIP_KINDS[Math.floor(random.uniform(0, SLIP_KINDS.length))].map((n) => sign * n || 0);
    ambiguity1Cycles[i] += cycles1;
    ambiguity2Cycles[i] += cycles2;
    slips.push({ satellite, timeGpsS: timeGpsS[i], cycles1, cycles2 });
  }
  return { ambiguity1Cycles, ambiguity2Cycles, slips };
}

/** Codes and phases on L1 and L2 by the observation equations (3.3 and 3.4). */
export function measure(
  truth: Sighting & Ambiguities,
  receiver: Receiver,
  reflectors: readonly Reflector[],
  random: Random,
): SatelliteTrack {
  const { length } = truth.timeGpsS;
  const noiseGain = truth.elevationDeg.map((elevationDeg) => 1 / Math.sin(toRadians(elevationDeg)));
  const onCarrier = (
    frequencyHz: number,
    ambiguityCycles: Float64Array,
    receiverDelayNs: number,
  ): [code: Signal, phase: Signal] => {
    const biasM = SPEED_OF_LIGHT_M_S * (truth.groupDelayS * (L1_HZ / frequencyHz) ** 2 + 1e-9 * receiverDelayNs);
    const beat = multipathBeat(reflectors, truth, SPEED_OF_LIGHT_M_S / frequencyHz);
    const codeM = new Float64Array(length);
    const phaseCycles = new Float64Array(length);
    for (let i = 0; i < length; i++) {
      const ionosphereM = delayMPerTecu(frequencyHz) * truth.stecTecu[i];
      const codeErrorM = receiver.codeNoiseM * noiseGain[i] * random.normal() + receiver.codeMultipathM * beat.code[i];
      const phaseErrorMm =
        receiver.phaseNoiseMm * noiseGain[i] * random.normal() + receiver.phaseMultipathMm * beat.phase[i];
      codeM[i] = truth.rangeM[i] + ionosphereM + biasM + codeErrorM;
      const phaseM = truth.rangeM[i] - ionosphereM + phaseErrorMm / 1000;
      phaseCycles[i] = (phaseM * frequencyHz) / SPEED_OF_LIGHT_M_S + ambiguityCycles[i];
    }
    return [{ values: codeM }, { values: phaseCycles, lossOfLock: new Uint8Array(length) }];
  };
  const [C1W, L1C] = onCarrier(L1_HZ, truth.ambiguity1Cycles, 0);
  const [C2W, L2W] = onCarrier(L2_HZ, truth.ambiguity2Cycles, -receiver.biasNs);
  // Biases refer to P1, and other programs expect the C/A code. Here the two are alike.
  const C1C = { values: C1W.values.slice() };
  return { satellite: truth.satellite, timeGpsS: truth.timeGpsS, signals: { C1C, L1C, C1W, C2W, L2W } };
}
