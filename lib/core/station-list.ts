import type { Geodetic } from './geodesy.js';

/** A permanent station. */
export interface ListedStation extends Geodetic {
  readonly name: string;
  /** Its operator's name for it, where the list has renamed it to avoid a clash. */
  readonly alias?: string;
  /** When it worked, as far as the list says. */
  readonly firstDate?: string;
  readonly lastDate?: string;
}

export interface StationList {
  readonly stations: readonly ListedStation[];
  readonly sources: readonly string[];
  readonly warnings: readonly string[];
}
