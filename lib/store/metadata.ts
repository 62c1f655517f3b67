import type { Geodetic } from '../core/geodesy.js';
import type { Observations } from '../core/observations.js';
import { resolveSettings } from '../core/settings.js';
import type { Climate } from '../simulation/climate.js';
import type { RecordCounts } from '../tec/rotec.js';
import { STORE_SETTINGS, type StoreSettings } from '../tec/settings.js';

export const STORE_VERSION = 2;

export interface InputFile {
  readonly file: string;
  /** Empty if the file changed while it was read. */
  readonly sha256: string;
}

/** How much data a day was made from, whatever the files were called and however they were packed. */
export interface Footing {
  /** Records with an orbit, in each hour from the start of the day's margin to its end. */
  readonly records: readonly number[];
  /** Satellites with a broadcast group delay. */
  readonly groupDelays: number;
  /** Different biases that files gave for the day. */
  readonly biases: number;
}

/** One computation of a month. */
export interface Run {
  /** A digest of the code. Empty for format 1, which did not say. */
  readonly program: string;
  /** Of the month and its margins. */
  readonly counts: Partial<RecordCounts> & { readonly thinWindows?: number };
  readonly warnings: readonly string[];
}

/** Where the rows of one day came from. */
export interface DayRecord {
  readonly date: string;
  readonly rows: number;
  /** Of its values, so that damage to one day does not cost the others. */
  readonly crc32: number;
  /** Places in the part's lists. */
  readonly inputs: readonly number[];
  readonly runs: readonly number[];
  readonly positions: readonly Geodetic[];
  /** Unknown for a day from format 1. */
  readonly footing?: Footing;
}

/** What must be the same for two sets of windows to be used together. */
export interface Kind {
  readonly evidence: Observations['evidence'];
  /** For a part of the simulated decade: whether the indices that drove it were real, and its climate. */
  readonly indices?: Observations['evidence'];
  readonly climate?: Climate;
  readonly settings: StoreSettings;
}

/** What one file of the store says about itself. It needs no other file, so nothing has to be kept in step. */
export interface PartMetadata extends Kind, Pick<Run, 'counts' | 'warnings'> {
  readonly formatVersion: number;
  readonly station: string;
  /** `2003-10` */
  readonly month: string;
  /** Null if nothing could be processed. */
  readonly position: Geodetic | null;
  readonly inputs: readonly InputFile[];
  /** A digest of the settings, the inputs and the program: equal only for parts that must be equal. */
  readonly fingerprint: string;
  /** Both from format 2. The latest run is last. */
  readonly runs?: readonly Run[];
  readonly days?: readonly DayRecord[];
}

/** A setting that an earlier release did not have counts as its default. */
export function withDefaults(settings: StoreSettings): StoreSettings {
  return { ...resolveSettings(STORE_SETTINGS), ...settings };
}

/** The same text for the same content, in any order of fields. */
function canonical(value: unknown): string | undefined {
  return JSON.stringify(value, (_, field) =>
    field?.constructor === Object
      ? Object.fromEntries(Object.entries(field).sort(([a], [b]) => (a < b ? -1 : 1)))
      : field,
  );
}

/** How one kind differs from another, such as `cutoffDeg 30, not 20`. Empty if it does not. */
export function differences(kind: Kind, other: Kind): string {
  const [own, others] = [kind, other].map(
    ({ evidence, indices, settings }): Record<string, unknown> => ({
      evidence,
      indices: indices ?? 'none',
      ...withDefaults(settings),
    }),
  );
  const names = Object.keys({ ...own, ...others }).filter((name) => canonical(own[name]) !== canonical(others[name]));
  return [
    ...names.map((name) => `${name} ${canonical(own[name])}, not ${canonical(others[name])}`),
    ...(canonical(kind.climate) === canonical(other.climate) ? [] : ['another climate']),
  ].join('; ');
}
