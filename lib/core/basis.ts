import { UsageError } from './errors.js';
import { stationKey } from './join.js';
import type { Evidence, Observations } from './observations.js';
import { DAY_S, parseGpsTime } from './time.js';

/** What a figure or table rests on. Observations and the results made from them can all serve as one. */
export interface Basis {
  readonly evidence: Evidence;
  readonly station?: string;
  readonly sources?: readonly string[];
  /** For real data: whether station and dates are those of the thesis. */
  readonly isThesisData?: boolean;
}

/** A station on a date such as `2003-10-28`. */
export interface StationDay {
  readonly station: string;
  readonly date: string;
}

/** The basis of whatever follows from equations alone. */
export const FORMULA: Basis = { evidence: 'formula' };

/** The basis of whatever comes from several runs of the simulator. */
export const SIMULATED: Basis = { evidence: 'simulated' };

/** The basis of a result, given the station and day that the thesis used for it. */
export function basisOf(observations: Observations, thesis: StationDay): Basis {
  const { evidence, station, sources, epochsGpsS } = observations;
  const noonGpsS = parseGpsTime(thesis.date) + DAY_S / 2;
  const hasDay = epochsGpsS.some((timeGpsS) => Math.abs(timeGpsS - noonGpsS) < DAY_S / 2);
  const isThesisData = evidence === 'observed' && hasDay && stationKey(station) === stationKey(thesis.station);
  return { evidence, station, sources, isThesisData };
}

/** The basis of a result made from several sets of observations. Real and simulated ones are never mixed. */
export function jointBasis(parts: readonly Basis[], isThesisData = false): Basis {
  const [{ evidence }] = parts;
  if (parts.some((part) => part.evidence !== evidence))
    throw new UsageError('One result cannot rest on both real and simulated data.');
  const station = [...new Set(parts.flatMap((part) => part.station ?? []))].join(', ');
  return {
    evidence,
    station,
    sources: [...new Set(parts.flatMap((part) => part.sources ?? []))],
    isThesisData: isThesisData && evidence === 'observed',
  };
}
