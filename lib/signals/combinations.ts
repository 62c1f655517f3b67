import { newColumn } from '../core/columns.js';
import { L1_HZ, L2_HZ, REFRACTION_M_HZ2_PER_TECU, SPEED_OF_LIGHT_M_S } from '../core/constants.js';

/** The two carriers of a dual-frequency measurement, the higher first. */
export interface Carriers {
  readonly firstHz: number;
  readonly secondHz: number;
}

/** The thesis's pair of carriers. */
export const GPS_L1_L2: Carriers = { firstHz: L1_HZ, secondHz: L2_HZ };

/** Phases and codes on two carriers, row by row. */
export interface DualFrequency {
  readonly carriers: Carriers;
  readonly phase1Cycles: Float64Array;
  readonly phase2Cycles: Float64Array;
  /** NaN where the receiver gave no code. */
  readonly code1M: Float64Array;
  readonly code2M: Float64Array;
}

/**
 * How much the ionosphere delays a code, and advances a phase, per TECU (eq. 3.9).
 * @example delayMPerTecu(1575.42e6) // 0.1624
 */
export function delayMPerTecu(frequencyHz: number): number {
  return REFRACTION_M_HZ2_PER_TECU / frequencyHz ** 2;
}

/**
 * Slant TEC per metre of the geometry-free phase: 1/α of eq. 4.2.
 * @example tecuPerMetre(GPS_L1_L2) // 9.5196
 */
export function tecuPerMetre({ firstHz, secondHz }: Carriers): number {
  return 1 / (delayMPerTecu(secondHz) - delayMPerTecu(firstHz));
}

/** The geometry-free phase φ1 − φ2 (eq. 3.18), scaled to TECU: slant TEC plus a constant that holds until a slip. */
export function phaseTecTecu({
  carriers,
  phase1Cycles,
  phase2Cycles,
}: Omit<DualFrequency, 'code1M' | 'code2M'>): Float64Array {
  const perCycle1 = (tecuPerMetre(carriers) * SPEED_OF_LIGHT_M_S) / carriers.firstHz;
  const perCycle2 = (tecuPerMetre(carriers) * SPEED_OF_LIGHT_M_S) / carriers.secondHz;
  const tecTecu = newColumn(phase1Cycles.length);
  for (let i = 0; i < tecTecu.length; i++) tecTecu[i] = perCycle1 * phase1Cycles[i] - perCycle2 * phase2Cycles[i];
  return tecTecu;
}

/**
 * The Melbourne-Wübbena combination: wide-lane phase minus narrow-lane code, in wide-lane cycles. Range, clocks,
 * troposphere and ionosphere all cancel, which leaves N1 − N2 and the noise of the codes.
 */
export function melbourneWubbenaCycles(data: DualFrequency): Float64Array {
  const { carriers, phase1Cycles, phase2Cycles, code1M, code2M } = data;
  const { firstHz, secondHz } = carriers;
  const cyclesPerHzM = (firstHz - secondHz) / (firstHz + secondHz) / SPEED_OF_LIGHT_M_S;
  const cycles = newColumn(phase1Cycles.length);
  for (let i = 0; i < cycles.length; i++) {
    const codeCycles = cyclesPerHzM * (firstHz * code1M[i] + secondHz * code2M[i]);
    cycles[i] = phase1Cycles[i] - phase2Cycles[i] - codeCycles;
  }
  return cycles;
}
