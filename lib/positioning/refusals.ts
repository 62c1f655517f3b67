import { DataError } from '../core/errors.js';
import { describeSources, type Observations } from '../core/observations.js';

/** An error about the two ends of a baseline together. */
export function unusablePair(
  ends: readonly Pick<Observations, 'sources'>[],
  reason: string,
  remedy: string,
): DataError {
  return new DataError({ file: ends.map(({ sources }) => describeSources(sources)).join(' and ') }, reason, remedy);
}
