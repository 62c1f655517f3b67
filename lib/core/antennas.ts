/** The calibration of an antenna on one carrier. */
export interface PhaseCentre {
  /** From the antenna's reference point. */
  readonly offsetM: readonly [east: number, north: number, up: number];
  readonly firstZenithDeg: number;
  readonly zenithStepDeg: number;
  /** What is added to the range, by zenith angle: one row for all azimuths, or rows at even steps from 0° to 360°. */
  readonly variationsM: readonly (readonly number[])[];
}

/** Receiver antennas on GPS L1 and L2, by `antennaKey`. */
export interface AntennaModels {
  readonly sources: readonly string[];
  readonly warnings: readonly string[];
  readonly byType: ReadonlyMap<string, readonly [PhaseCentre, PhaseCentre]>;
}

/** `TRM29659.00 NONE`: a model and its radome, however they were spaced. */
export function antennaKey(type: string): string {
  const [model = '', radome = 'NONE'] = type.trim().toUpperCase().split(/\s+/);
  return `${model} ${radome}`;
}
