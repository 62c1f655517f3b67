import { readBytes } from '../platform/files.js';
import { packageFile } from '../platform/package-files.js';

/** One table, figure or headline number of the thesis. Only the scorecard reads these; no computation does. */
export interface Claim {
  readonly id: string;
  readonly title: string;
  /** What the numbers are, with their unit. */
  readonly quantity?: string;
  readonly published?: number | readonly number[];
  /** One for all numbers, or one for each. */
  readonly tolerance?: number | readonly number[];
  /** The published value is a limit that ours must not exceed. */
  readonly isUpperLimit?: boolean;
  /** The numbers belong to one event, and mean nothing for any other data. */
  readonly needsThesisData?: boolean;
  /** A drawing or a borrowed picture. */
  readonly isNotApplicable?: boolean;
  readonly note?: string;
}

/** In the order of the thesis. */
export function readClaims(): Claim[] {
  return JSON.parse(readBytes(packageFile('data/thesis.json')).toString()).claims;
}
