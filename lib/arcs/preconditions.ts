import { groupBy, knownCount, rowsWhere } from '../core/columns.js';
import { DataError, shortList } from '../core/errors.js';
import { isNearGround, type Vector3 } from '../core/geodesy.js';
import { describeSources, type Observations, type SatelliteTrack } from '../core/observations.js';
import { formatGpsSpan } from '../core/time.js';
import type { Orbits } from '../orbits/orbits.js';
import type { Sighting } from './sightings.js';
import { phasePairs } from './signal-choice.js';
import { isHandled, signalPlansOf } from './signal-plans.js';

/** The orbits of a neighbouring day hold for two hours of this one, and must not pass for the right ones. */
export const MIN_SHARE_WITH_ORBIT = 0.2;

/** An error about a station's observations as a whole. */
export function unusable(observations: Observations, reason: string, remedy: string): DataError {
  return new DataError({ file: describeSources(observations.sources) }, reason, remedy);
}

export function requirePosition(observations: Observations): Vector3 {
  const { positionEcefM } = observations;
  if (positionEcefM && isNearGround(positionEcefM)) return positionEcefM;
  throw unusable(
    observations,
    'gives no station position: APPROX POSITION XYZ is missing, zero or not on the ground, and none was found from its codes.',
    'Give it with --position X,Y,Z or LAT,LON,HEIGHT, or with the positionEcefM option.',
  );
}

/** The simulator's satellites are not where the real ones were, so a mix would give wrong angles unnoticed. */
export function requireSameSky(observations: Observations, orbits: Orbits): void {
  if (orbits.isSimulated === (observations.evidence === 'simulated')) return;
  throw unusable(
    observations,
    `is ${observations.evidence}, but the orbits in ${describeSources(orbits.sources)} are ${orbits.isSimulated ? 'simulated' : 'real'}.`,
    'Give the orbits that belong to it.',
  );
}

/** Whether a track has a row with a phase on both carriers. */
export function hasBothPhases(track: SatelliteTrack): boolean {
  const allRows = rowsWhere(track.timeGpsS.length, () => true);
  return phasePairs(track, signalPlansOf(track), allRows).some(({ rows }) => rows.length > 0);
}

/** The error for observations that gave no arcs, or next to none, with the first cause that explains it. */
export function explainNoArcs(
  observations: Observations,
  orbits: Orbits,
  shareWithOrbit: number,
  cutoffDeg: number,
): DataError {
  const tracks = observations.tracks.filter((track) => isHandled(track.satellite));
  if (tracks.length === 0) {
    return unusable(
      observations,
      'has no GPS phases or codes on L1 or L2, or none of the systems asked for.',
      'See what it has with "ionobook inspect", and choose with --systems.',
    );
  }
  if (tracks.every((track) => signalPlansOf(track).length === 0)) {
    const reason =
      'has only GLONASS satellites whose frequency channel is neither in its header nor clear from its data.';
    return unusable(observations, reason, 'Give a longer file, or one with GLONASS SLOT / FRQ # lines.');
  }
  if (!tracks.some(hasBothPhases)) {
    const found = tracks.flatMap((track) =>
      Object.keys(track.signals).filter((code) => track.signals[code].values.some(Number.isFinite)),
    );
    return unusable(
      observations,
      `has no carrier phase on both L1 and L2, or another pair (it has only ${shortList([...new Set(found)]) || 'blanks'}).`,
      'TEC needs two: use a file from a dual-frequency receiver, or try its other constellations with --systems.',
    );
  }
  if (shareWithOrbit < MIN_SHARE_WITH_ORBIT) {
    const { epochsGpsS } = observations;
    return unusable(
      observations,
      `covers ${formatGpsSpan(epochsGpsS[0], epochsGpsS[epochsGpsS.length - 1])}, but the orbits in ` +
        `${describeSources(orbits.sources)} (${formatGpsSpan(...orbits.spanGpsS)}) hold for ${Math.round(100 * shareWithOrbit)} % of its records.`,
      'Give the navigation or SP3 file of the same day.',
    );
  }
  return unusable(
    observations,
    `has no dual-frequency observation above the cut-off of ${cutoffDeg}°.`,
    'Lower the cut-off, and check the station position.',
  );
}

/** Of the constellation that is best served, the share of its records that have an orbit. */
function shareWithOrbit(sightings: readonly Sighting[]): number {
  const shares = [...groupBy(sightings, ({ track }) => track.satellite[0]).values()].map((own) => {
    let [placed, all] = [0, 0];
    for (const { satelliteEcefM } of own) {
      all += satelliteEcefM.length / 3;
      placed += knownCount(satelliteEcefM, 3);
    }
    return placed / (all || 1);
  });
  return Math.max(0, ...shares);
}

/** Throws if the orbits are of another day, or if next to none is left by the check of the geometry. */
export function requireOrbits(
  observations: Observations,
  orbits: Orbits,
  checked: { readonly orbits: Orbits; readonly sightings: readonly Sighting[]; readonly notes: readonly string[] },
): void {
  const share = shareWithOrbit(checked.sightings);
  if (share >= MIN_SHARE_WITH_ORBIT) return;
  if (checked.orbits === orbits) throw explainNoArcs(observations, orbits, share, 0);
  throw unusable(observations, `${checked.notes.at(-1)} Too few are left.`, 'Give another navigation or SP3 file.');
}
