import { rowsWhere } from '../core/columns.js';
import { DataError } from '../core/errors.js';
import { isNearGround, type Vector3 } from '../core/geodesy.js';
import { describeSources, type Observations } from '../core/observations.js';
import { formatGpsSpan } from '../core/time.js';
import type { Orbits } from '../orbits/orbits.js';
import { phasePairs, signalPlanOf } from './signal-choice.js';

/** An error about a station's observations as a whole. */
export function unusable(observations: Observations, reason: string, remedy: string): DataError {
  return new DataError({ file: describeSources(observations.sources) }, reason, remedy);
}

export function requirePosition(observations: Observations): Vector3 {
  const { positionEcefM } = observations;
  if (positionEcefM && isNearGround(positionEcefM)) return positionEcefM;
  throw unusable(
    observations,
    'gives no station position: APPROX POSITION XYZ is missing, zero or not on the ground.',
    'Give it with --position X,Y,Z in metres, or with the positionEcefM option.',
  );
}

/** The error for observations that gave no arc at all, with the first cause that explains it. */
export function explainNoArcs(
  observations: Observations,
  orbits: Orbits,
  hasOrbits: boolean,
  cutoffDeg: number,
): DataError {
  const tracks = observations.tracks.filter((track) => signalPlanOf(track.satellite));
  if (tracks.length === 0) {
    return unusable(observations, 'has no GPS phases or codes on L1 or L2.', 'Use a file that has GPS observations.');
  }
  const hasBothPhases = tracks.some((track) => {
    const plan = signalPlanOf(track.satellite);
    const allRows = rowsWhere(track.timeGpsS.length, () => true);
    return plan && phasePairs(track, plan, allRows).some(({ rows }) => rows.length > 0);
  });
  if (!hasBothPhases) {
    const found = tracks.flatMap((track) =>
      Object.keys(track.signals).filter((code) => track.signals[code].values.some(Number.isFinite)),
    );
    return unusable(
      observations,
      `has no GPS carrier phase on both L1 and L2 (it has only ${[...new Set(found)].join(', ') || 'blanks'}).`,
      'TEC needs both: use a file from a dual-frequency receiver.',
    );
  }
  if (!hasOrbits) {
    const { epochsGpsS } = observations;
    return unusable(
      observations,
      `covers ${formatGpsSpan(epochsGpsS[0], epochsGpsS[epochsGpsS.length - 1])}, but no orbit in ` +
        `${describeSources(orbits.sources)} (${formatGpsSpan(...orbits.spanGpsS)}) holds for its satellites then.`,
      'Give the navigation or SP3 file of the same day.',
    );
  }
  return unusable(
    observations,
    `has no dual-frequency GPS observation above the cut-off of ${cutoffDeg}°.`,
    'Lower the cut-off, and check the station position.',
  );
}
