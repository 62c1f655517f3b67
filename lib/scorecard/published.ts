import { packageFile } from '#platform/package-files';
import { readUtf8 } from '../platform/files.js';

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
  /** The places of those that a notebook may score alone, as the first release's notebooks do. */
  readonly part?: readonly number[];
  /** Why the numbers mean nothing for any data but the thesis's own. */
  readonly onlyForThesisData?: string;
  /** The simulator imitates that data, so it is held against them all the same. */
  readonly isImitated?: boolean;
  /** What the simulator was given that decides the numbers. */
  readonly putIn?: string;
  /** It holds for any data. */
  readonly isIdentity?: boolean;
  /** A drawing or a borrowed picture. */
  readonly isNotApplicable?: boolean;
  readonly note?: string;
}

/** In the order of the thesis. */
export function readClaims(): Claim[] {
  return JSON.parse(readUtf8(packageFile('data/thesis.json'))).claims;
}
