// CODATA 2018.
const ELECTRON_CHARGE_C = 1.602176634e-19;
const ELECTRON_MASS_KG = 9.1093837015e-31;
const VACUUM_PERMITTIVITY_F_M = 8.8541878128e-12;
const PLASMA_HZ2_M3 = ELECTRON_CHARGE_C ** 2 / (4 * Math.PI ** 2 * VACUUM_PERMITTIVITY_F_M * ELECTRON_MASS_KG);
const ELECTRONS_M2_PER_TECU = 1e16;

/**
 * The highest frequency that a plasma reflects at normal incidence (eq. 2.7).
 * @example plasmaFrequencyHz(1e12) // 8978663
 */
export function plasmaFrequencyHz(electronsPerM3: number): number {
  return Math.sqrt(PLASMA_HZ2_M3 * electronsPerM3);
}

/** The inverse of {@link plasmaFrequencyHz}: the peak density of a layer from its critical frequency. */
export function electronDensityPerM3(criticalFrequencyHz: number): number {
  return criticalFrequencyHz ** 2 / PLASMA_HZ2_M3;
}

/**
 * How often a singly charged particle, by default an electron, circles a magnetic field line (eq. 2.4).
 * @example gyroFrequencyHz(50000) // 1399624
 */
export function gyroFrequencyHz(fieldNt: number, massKg: number = ELECTRON_MASS_KG): number {
  return (ELECTRON_CHARGE_C * fieldNt * 1e-9) / (2 * Math.PI * massKg);
}

/** A layer as it is with the Sun overhead. */
export interface ChapmanLayer {
  readonly peakPerM3: number;
  readonly peakHeightKm: number;
  readonly scaleHeightKm: number;
}

/**
 * Electron density where sunlight, absorbed on its way down through an exponential atmosphere, balances
 * recombination (Chapman 1931). The Earth is taken as flat, so the layer is gone once the Sun has set.
 */
export function chapmanDensityPerM3(layer: ChapmanLayer, heightKm: number, sunZenithDeg = 0): number {
  if (sunZenithDeg >= 90) return 0;
  const reduced = (heightKm - layer.peakHeightKm) / layer.scaleHeightKm;
  return (
    layer.peakPerM3 * Math.exp(0.5 * (1 - reduced - Math.exp(-reduced) / Math.cos((sunZenithDeg * Math.PI) / 180)))
  );
}

/**
 * The vertical TEC of a density profile between two heights, by Simpson's rule in steps of at most half a kilometre.
 * @example profileTecTecu(() => 1e12, 300, 400) // 10
 */
export function profileTecTecu(densityPerM3: (heightKm: number) => number, fromKm = 60, toKm = 2000): number {
  const steps = 2 * Math.max(1, Math.ceil(Math.abs(toKm - fromKm)));
  const stepKm = (toKm - fromKm) / steps;
  let sum = densityPerM3(fromKm) + densityPerM3(toKm);
  for (let i = 1; i < steps; i++) sum += (i % 2 === 1 ? 4 : 2) * densityPerM3(fromKm + i * stepKm);
  return (sum * 1000 * stepKm) / 3 / ELECTRONS_M2_PER_TECU;
}
