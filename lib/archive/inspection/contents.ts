import { groupBy } from '../../core/columns.js';
import type { Vector3 } from '../../core/geodesy.js';
import type { Observations } from '../../core/observations.js';
import { commonestStepS, formatGpsTime } from '../../core/time.js';
import type { GnssDocument } from '../../formats/document.js';

type OtherKind =
  | 'soundings'
  | 'winds'
  | 'antennas'
  | 'stations'
  | 'series'
  | 'table'
  | 'store'
  | 'model'
  | 'scenario'
  | 'climate'
  | 'mirrors'
  | 'downloads';

/** What a file holds. A field that does not apply to its kind, or that the file does not give, is null. */
export interface Inspection {
  readonly file: string;
  readonly kind: GnssDocument['kind'] | OtherKind;
  readonly version: string;
  /** Outermost first. */
  readonly compression: readonly string[];
  readonly evidence: Observations['evidence'];
  readonly station: string | null;
  readonly positionEcefM: Vector3 | null;
  readonly receiver: string | null;
  readonly antenna: string | null;
  /** For a navigation file, the number of different reference times of its GPS messages. */
  readonly epochs: number | null;
  /** GPS time. */
  readonly span: { readonly first: string; readonly last: string } | null;
  readonly intervalS: number | null;
  /** By constellation letter. */
  readonly satellites: Readonly<Record<string, number>>;
  readonly signals: Readonly<Record<string, readonly string[]>> | null;
  /** What else there is to say of its kind, in words. */
  readonly details?: Readonly<Record<string, string>>;
  readonly warnings: readonly string[];
}

export type Contents = Omit<Inspection, 'file' | 'kind' | 'version' | 'compression'>;

/** What is found in a file that is no GNSS document. */
export type Finding = Pick<Inspection, 'kind' | 'version'> & Partial<Contents>;

export const NOTHING: Contents = {
  ...{ evidence: 'observed', station: null, positionEcefM: null, receiver: null, antenna: null },
  ...{ epochs: null, span: null, intervalS: null, satellites: {}, signals: null, warnings: [] },
};

export function coverage(
  times: Iterable<number>,
  satellites: Iterable<string> = [],
): Pick<Contents, 'epochs' | 'span' | 'intervalS' | 'satellites'> {
  const timesGpsS = Float64Array.from(new Set(times)).sort();
  const systems = groupBy([...new Set(satellites)].sort(), (satellite) => satellite[0]);
  const last = timesGpsS.at(-1);
  return {
    epochs: timesGpsS.length,
    span: last === undefined ? null : { first: formatGpsTime(timesGpsS[0]), last: formatGpsTime(last) },
    intervalS: commonestStepS(timesGpsS) ?? null,
    satellites: Object.fromEntries([...systems].map(([system, members]) => [system, members.length])),
  };
}
