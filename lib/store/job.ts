import { packageFile } from '#platform/package-files';
import { DataError } from '../core/errors.js';
import { calendarToGpsS, DAY_S } from '../core/time.js';
import { FileError } from '../platform/files.js';
import type { ScenarioOptions, SimulatedStation } from '../simulation/scenario.js';
import type { InputFile, PartMetadata } from './metadata.js';

/** Arcs cross the ends of a month, so this much of its neighbours is processed with it. No GPS pass is longer. */
export const MARGIN_HOURS = 10;

export interface FileInputs {
  readonly observationFiles: readonly string[];
  readonly orbitFiles: readonly string[];
  readonly biasFiles: readonly string[];
}

/** One station and month: the unit of work, and one file of the store. */
export interface Job extends Pick<PartMetadata, 'station' | 'month' | 'evidence' | 'indices' | 'climate' | 'warnings'> {
  /** How many days of the month it has data for. */
  readonly days: number;
  readonly source: FileInputs | { readonly scenario: ScenarioOptions; readonly site: SimulatedStation };
}

/** A job with all that a worker needs to do it. */
export interface Order extends Job, Pick<PartMetadata, 'settings' | 'fingerprint'> {
  readonly file: string;
  readonly program: string;
  /** By path. The stamp is the one that the file had when it was hashed. */
  readonly inputs: ReadonlyMap<string, InputFile & { readonly stamp: string }>;
  /** Stored days go even where the inputs do not make up for them. */
  readonly prune: boolean;
}

/** Why the inputs of a run are no whole replacement for a stored day. */
export type Shortfall = 'observations' | 'margin' | 'biases' | 'place' | 'unknown';

/** What became of an order. Days are counted from the start of GPS time. */
export interface Outcome {
  readonly isWritten: boolean;
  /** The stored days that have no whole replacement. They were kept, unless the order was to prune. */
  readonly short: readonly { readonly day: number; readonly why: Shortfall; readonly isGone: boolean }[];
  /** Pruning would leave nothing, so the part was left for the run to remove once it has succeeded. */
  readonly isVoid?: boolean;
  readonly warnings: readonly string[];
  readonly failure?: string;
  /** The failure is the disk's, so other orders would share it. */
  readonly isFatal?: boolean;
}

/** The outcome of an order that a fault in the data or the disk has stopped. */
export function failed(error: unknown): Outcome {
  if (!(error instanceof DataError)) throw error;
  const isFatal = error instanceof FileError && error.isOfDisk;
  return { isWritten: false, short: [], warnings: [], failure: error.message, isFatal };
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
