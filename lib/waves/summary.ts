import { toRadians, turnDeg } from '../core/angles.js';
import { groupBy } from '../core/columns.js';
import { counted, UsageError } from '../core/errors.js';
import { formatGpsTime } from '../core/time.js';
import { headingOfDeg } from '../signals/motion.js';
import { knownMean, knownMedian } from '../stats/distribution.js';
import type { Refusal, WaveMeasurement, WaveVelocity } from './records.js';
import { acceptedWaves } from './select.js';

/** What a set of windows says as a whole. The medians are NaN if none gave a velocity. */
export interface WaveSummary {
  readonly windows: number;
  readonly measured: number;
  readonly satellites: number;
  readonly speedMS: number;
  readonly azimuthDeg: number;
  readonly wavelengthKm: number;
  /** How many windows were refused for each reason, the commonest first. */
  readonly refusals: Readonly<Partial<Record<Refusal, number>>>;
}

/** The counts, and the median speed, direction and wavelength. Those mean little if the waves went several ways. */
export function summariseWaves(measurements: readonly WaveMeasurement[]): WaveSummary {
  const waves = acceptedWaves(measurements);
  // The mean direction only says where to cut the circle.
  const [east, north] = [Math.sin, Math.cos].map((part) =>
    knownMean(waves.map(({ azimuthDeg }) => part(toRadians(azimuthDeg)))),
  );
  const meanDeg = headingOfDeg([east, north]);
  const refusals = [
    ...groupBy(
      measurements.flatMap(({ refusal }) => refusal ?? []),
      (refusal) => refusal,
    ),
  ];
  return {
    windows: measurements.length,
    measured: waves.length,
    satellites: new Set(waves.map(({ satellite }) => satellite)).size,
    speedMS: knownMedian(waves.map(({ speedMS }) => speedMS)),
    azimuthDeg: (meanDeg + knownMedian(waves.map(({ azimuthDeg }) => turnDeg(meanDeg, azimuthDeg))) + 360) % 360,
    wavelengthKm: knownMedian(waves.map(({ wavelengthKm }) => wavelengthKm)),
    refusals: Object.fromEntries(
      refusals.map(([refusal, own]) => [refusal, own.length] as const).sort((a, b) => b[1] - a[1]),
    ),
  };
}

/** The same in a sentence or two. */
export function describeWaves(measurements: readonly WaveMeasurement[]): string {
  const { windows, measured, satellites, speedMS, azimuthDeg, wavelengthKm, refusals } = summariseWaves(measurements);
  const confirmed = acceptedWaves(measurements).filter(({ isConfirmed }) => isConfirmed).length;
  const reasons = Object.entries(refusals).map(([refusal, count]) => `${count} as "${refusal}"`);
  return [
    measured === 0
      ? `None of ${counted(windows, 'window')} gave a velocity.`
      : `${measured} of ${counted(windows, 'window')} gave a velocity, on ${counted(satellites, 'satellite')}: a median of ${speedMS.toFixed(0)} m/s towards ${azimuthDeg.toFixed(0)}°, and ${wavelengthKm.toFixed(0)} km from crest to crest.`,
    ...(confirmed > 0
      ? [`${confirmed} of them are too weak to stand alone, and were confirmed by other satellites.`]
      : []),
    ...(reasons.length > 0 ? [`Refused: ${reasons.join(', ')}.`] : []),
  ].join(' ');
}

/** The window with the surest speed. If none gave a velocity, the error says why. */
export function surestWave(measurements: readonly WaveMeasurement[]): WaveVelocity {
  const [surest] = acceptedWaves(measurements);
  if (!surest) throw new UsageError(describeWaves(measurements));
  return surest;
}

/** The windows that gave a velocity, in order of time, as rows for a table. */
export function waveRows(measurements: readonly WaveMeasurement[]): Record<string, string | number>[] {
  const withError = (value: number, error: number): string => `${value.toFixed(0)} ± ${Math.ceil(error)}`;
  return acceptedWaves(measurements)
    .sort((a, b) => a.timeGpsS - b.timeGpsS)
    .map((one) => ({
      time: formatGpsTime(one.timeGpsS).slice(11, 16),
      satellite: one.satellite,
      stations: one.stations.length,
      'speed (m/s)': withError(one.speedMS, one.speedErrorMS),
      'towards (°)': withError(one.azimuthDeg, one.azimuthErrorDeg),
      'wavelength (km)': withError(one.wavelengthKm, one.wavelengthErrorKm),
      'period (min)': withError(one.periodMin, one.periodErrorMin),
      'amplitude (TECU)': Number(one.amplitudeTecu.toPrecision(2)),
    }));
}
