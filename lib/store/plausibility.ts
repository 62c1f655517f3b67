import { geodeticToEcefM, isNearGround } from '../core/geodesy.js';
import { DAY_S } from '../core/time.js';
import { STORE_SETTINGS, type StoreSettings } from '../tec/settings.js';
import type { WindowColumns } from '../tec/window-columns.js';
import { daysOfMonth } from './job.js';
import type { PartMetadata } from './metadata.js';

// Format 1 has no checksum. These tests hold for every file that it wrote, so they never refuse a sound one;
// but damage that leaves a possible value passes them.

/** Room for the rounding of 32-bit floats. */
const SLACK = 1e-4;

/** What is impossible in the metadata of format 1, if anything. It may also throw. */
export function impossibleMetadata(metadata: PartMetadata): string | undefined {
  const { station, month, evidence, position, settings, inputs, counts, warnings } = metadata;
  const isSetting = ([name, value]: [string, unknown]): boolean =>
    typeof value === typeof STORE_SETTINGS[name as keyof StoreSettings]?.default;
  const tests = {
    station: typeof station === 'string',
    month: /^\d{4}-(0[1-9]|1[0-2])$/.test(month),
    evidence: ['observed', 'simulated'].includes(evidence),
    position: position === null || isNearGround(geodeticToEcefM(position)),
    settings: Object.entries(settings).every(isSetting),
    inputs: inputs.every(({ file, sha256 }) => typeof file === 'string' && /^[0-9a-f]{64}$/.test(sha256)),
    counts: Object.values(counts).every(Number.isInteger),
    warnings: warnings.every((warning) => typeof warning === 'string'),
  };
  const [name] = Object.entries(tests).find(([, holds]) => !holds) ?? [];
  return name && `its record of the ${name} is impossible`;
}

function isWithin(value: number, low: number, high: number): boolean {
  return value >= low - SLACK * (1 + Math.abs(low)) && value <= high + SLACK * (1 + Math.abs(high));
}

function hasPossibleRates(columns: WindowColumns, row: number): boolean {
  const [samples, peak, step] = [columns.samples[row], columns.peakRotecTecuMin[row], columns.stepRotecTecuMin[row]];
  return (
    Number.isFinite(peak) &&
    isWithin(columns.sigmaRotecTecuMin[row], 0, peak * Math.sqrt(samples / (samples - 1))) &&
    !(step > SLACK * peak && columns.sigmaRotecTecuMin[row] === 0) &&
    (Number.isNaN(step) || isWithin(step, 0, 2 * peak))
  );
}

function hasPossibleLevels(columns: WindowColumns, row: number): boolean {
  const [min, max] = [columns.vtecMinTecu[row], columns.vtecMaxTecu[row]];
  const [mean, deviation] = [columns.vtecMeanTecu[row], columns.vtecDeviationTecu[row]];
  if (Number.isNaN(mean)) return Number.isNaN(min) && Number.isNaN(max) && Number.isNaN(deviation);
  if (deviation === 0 && max - min > SLACK * Math.abs(mean)) return false;
  return isWithin(mean, min, max) && isWithin(deviation, 0, max - min + SLACK * Math.abs(mean));
}

/** The first row of a part of format 1 that cannot be right, if any, in words. */
export function impossibleRow(columns: WindowColumns, { month, settings, counts }: PartMetadata): string | undefined {
  const [first, last] = daysOfMonth(month);
  const windowS = 60 * settings.windowMin;
  let samples = 0;
  for (let row = 0; row < columns.timeGpsS.length; row++) {
    const timeGpsS = columns.timeGpsS[row];
    const windows = (timeGpsS % DAY_S) / windowS;
    samples += columns.samples[row];
    const isPossible =
      timeGpsS >= first * DAY_S &&
      timeGpsS < (last + 1) * DAY_S &&
      Math.abs(windows - Math.round(windows)) * windowS < 0.0009 &&
      /^G\d\d$/.test(columns.satellite[row]) &&
      columns.samples[row] >= settings.minWindowSamples &&
      samples <= (counts.used ?? 0) &&
      hasPossibleRates(columns, row) &&
      hasPossibleLevels(columns, row) &&
      isWithin(columns.elevationDeg[row], settings.cutoffDeg, 90) &&
      isWithin(columns.ippLatDeg[row], -90, 90) &&
      isWithin(columns.ippLonDeg[row], -360, 360) &&
      !(Math.abs(columns.headingDeg[row]) > 360) &&
      columns.coverage[row] > 0 &&
      columns.coverage[row] < 1e6 &&
      isWithin(columns.constellation[row], 0, 32);
    if (!isPossible) return `row ${row + 1} is impossible`;
  }
  return undefined;
}
