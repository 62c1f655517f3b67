import { calendarToGpsS, DAY_S } from '../core/time.js';
import { packageFile } from '../platform/package-files.js';
import type { ScenarioOptions, SimulatedStation } from '../simulation/scenario.js';
import type { PartMetadata } from './format.js';

/** Arcs cross the ends of a month, so this much of its neighbours is processed with it. No GPS pass is longer. */
export const MARGIN_HOURS = 10;

export interface FileInputs {
  readonly observationFiles: readonly string[];
  readonly orbitFiles: readonly string[];
  readonly biasFiles: readonly string[];
}

/** One station and month: the unit of work, and one file of the store. */
export interface Job extends Pick<PartMetadata, 'station' | 'month' | 'evidence' | 'indices' | 'climate' | 'warnings'> {
  readonly source: FileInputs | { readonly scenario: ScenarioOptions; readonly site: SimulatedStation };
}

/** A job with all that a worker needs to do it. */
export interface Order extends Job, Pick<PartMetadata, 'settings' | 'inputs' | 'fingerprint'> {
  readonly file: string;
}

/** The first and the last day of a month such as `2003-10`. */
export function daysOfMonth(month: string): [first: number, last: number] {
  const [year, number] = month.split('-').map(Number);
  return [
    calendarToGpsS(year, number, 1) / DAY_S,
    calendarToGpsS(year + Math.floor(number / 12), (number % 12) + 1, 1) / DAY_S - 1,
  ];
}

export const WORKER_FILE: string = packageFile('dist/store/worker.js');
