import { gather } from '../core/columns.js';
import type { Observations, SatelliteTrack } from '../core/observations.js';
import type { Orbits } from '../orbits/orbits.js';
import { rowsOnEpochs } from './sampling.js';
import { isHandled } from './signal-plans.js';

/** The records of one satellite that are left after thinning, and where its orbit puts it at each. */
export interface Sighting {
  readonly track: SatelliteTrack;
  /** Rows of the track. */
  readonly rows: Int32Array;
  /** Which of the station's epochs each row is. */
  readonly epochs: Int32Array;
  readonly timeGpsS: Float64Array;
  /** Earth-fixed x, y, z, x, y, z, …; NaN where no orbit holds. */
  readonly satelliteEcefM: Float64Array;
}

export function sightingsOf({ tracks }: Observations, orbits: Orbits, epochsGpsS: Float64Array): Sighting[] {
  return tracks
    .filter(({ satellite }) => isHandled(satellite))
    .map((track) => {
      const { rows, epochs } = rowsOnEpochs(track.timeGpsS, epochsGpsS);
      const timeGpsS = gather(track.timeGpsS, rows);
      return { track, rows, epochs, timeGpsS, satelliteEcefM: orbits.positionsEcefM(track.satellite, timeGpsS) };
    });
}

/** The codes that a track has, each with the digit of its band. */
export function codesOf({ signals }: SatelliteTrack): { band: string; valuesM: Float64Array }[] {
  const codes: { band: string; valuesM: Float64Array }[] = [];
  for (const name of Object.keys(signals))
    if (/^[CP]\d/.test(name)) codes.push({ band: name[1], valuesM: signals[name].values });
  return codes;
}
