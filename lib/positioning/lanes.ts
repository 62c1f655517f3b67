import { L1_HZ, L1_WAVELENGTH_M, L2_HZ, L2_WAVELENGTH_M, SPEED_OF_LIGHT_M_S } from '../core/constants.js';

// The combinations of two phases in metres, and what whole cycles add to each.

/** The ionosphere's delay on L2 over that on L1, less one. */
export const L2_EXCESS: number = (L1_HZ / L2_HZ) ** 2 - 1;
export const WIDE_LANE_M: number = SPEED_OF_LIGHT_M_S / (L1_HZ - L2_HZ);
/** What one cycle on both carriers adds to the ionosphere-free phase. */
export const NARROW_LANE_M: number = SPEED_OF_LIGHT_M_S / (L1_HZ + L2_HZ);

export function ionosphereFreeM(phase1M: number, phase2M: number): number {
  return phase1M + (phase1M - phase2M) / L2_EXCESS;
}

export function wideLaneM(phase1M: number, phase2M: number): number {
  return WIDE_LANE_M * (phase1M / L1_WAVELENGTH_M - phase2M / L2_WAVELENGTH_M);
}
