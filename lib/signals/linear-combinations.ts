import { SPEED_OF_LIGHT_M_S } from '../core/constants.js';
import { type Carriers, type DualFrequency, delayMPerTecu, GPS_L1_L2 } from './combinations.js';

export type CombinationName = 'ionosphereFree' | 'geometryFree' | 'wideLane' | 'narrowLane' | 'melbourneWubbena';

/** A weighted sum of the two phases and two codes, all in metres (section 3.2.2). */
export interface Combination {
  readonly weights: readonly [phase1: number, phase2: number, code1: number, code2: number];
  /** The step between its possible ambiguities; NaN where they have none. */
  readonly wavelengthM: number;
  /** 1 if the range is kept, 0 if it cancels. */
  readonly rangeFactor: number;
  readonly ionosphereMPerTecu: number;
  /** Its noise, for independent errors of one size on both phases and another on both codes (eq. 3.14). */
  noiseM(phaseNoiseM: number, codeNoiseM?: number): number;
}

function greatestCommonDivisor(a: number, b: number): number {
  return b === 0 ? a : greatestCommonDivisor(b, a % b);
}

/**
 * The usual combinations of two carriers.
 * @example linearCombinations().ionosphereFree.noiseM(1) // 2.978
 */
export function linearCombinations({ firstHz, secondHz }: Carriers = GPS_L1_L2): Record<CombinationName, Combination> {
  const describe = (weights: Combination['weights'], frequencyHz: number): Combination => {
    const [phase1, phase2, code1, code2] = weights;
    return {
      weights,
      wavelengthM: SPEED_OF_LIGHT_M_S / frequencyHz,
      rangeFactor: Math.round(phase1 + phase2 + code1 + code2) || 0,
      ionosphereMPerTecu: (code1 - phase1) * delayMPerTecu(firstHz) + (code2 - phase2) * delayMPerTecu(secondHz),
      noiseM: (phaseNoiseM: number, codeNoiseM = 0): number =>
        Math.hypot(phase1 * phaseNoiseM, phase2 * phaseNoiseM, code1 * codeNoiseM, code2 * codeNoiseM),
    };
  };
  const [sumHz, differenceHz] = [firstHz + secondHz, firstHz - secondHz];
  const squaresHz2 = sumHz * differenceHz;
  const wide = [firstHz / differenceHz, -secondHz / differenceHz] as const;
  const narrow = [firstHz / sumHz, secondHz / sumHz] as const;
  return {
    // For GPS this is 77 cycles of L1 less 60 of L2, the smallest whole numbers in the ratio of the frequencies.
    ionosphereFree: describe(
      [firstHz ** 2 / squaresHz2, -(secondHz ** 2) / squaresHz2, 0, 0],
      squaresHz2 / greatestCommonDivisor(firstHz, secondHz),
    ),
    geometryFree: describe([1, -1, 0, 0], Number.NaN),
    wideLane: describe([...wide, 0, 0], differenceHz),
    narrowLane: describe([...narrow, 0, 0], sumHz),
    melbourneWubbena: describe([...wide, -narrow[0], -narrow[1]], differenceHz),
  };
}

/** A combination of some measurements, row by row. */
export function combineM(data: DualFrequency, { weights }: Combination): Float64Array {
  const perCycle1 = (weights[0] * SPEED_OF_LIGHT_M_S) / data.carriers.firstHz;
  const perCycle2 = (weights[1] * SPEED_OF_LIGHT_M_S) / data.carriers.secondHz;
  const usesCodes = weights[2] !== 0 || weights[3] !== 0;
  return data.phase1Cycles.map(
    (cycles1, i) =>
      perCycle1 * cycles1 +
      perCycle2 * data.phase2Cycles[i] +
      (usesCodes ? weights[2] * data.code1M[i] + weights[3] * data.code2M[i] : 0),
  );
}
