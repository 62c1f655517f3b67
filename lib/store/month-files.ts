import { parseEach, parseOrbitFile, readStations } from '../archive/read.js';
import { readBiases } from '../archive/read-biases.js';
import { hasBothPhases, unusable } from '../arcs/preconditions.js';
import { carryFlags, rowsOnEpochs, thinEpochs } from '../arcs/sampling.js';
import type { Biases } from '../core/bias-records.js';
import { gather, lowerBound } from '../core/columns.js';
import { faultOf } from '../core/errors.js';
import { joinStations, stationKey } from '../core/join.js';
import type { Observations, SatelliteTrack } from '../core/observations.js';
import type { OrbitRecords } from '../core/orbit-records.js';
import { combineOrbits, type Orbits } from '../orbits/orbits.js';
import type { FileInputs } from './job.js';

/** The observations of one job: more than one set only if the station moved. */
export interface MonthData {
  readonly sites: readonly Observations[];
  readonly orbits: Orbits;
  readonly biases?: Biases;
}

function trackOn(track: SatelliteTrack, epochsGpsS: Float64Array): SatelliteTrack {
  const rows = rowsOnEpochs(track.timeGpsS, epochsGpsS);
  const signals = Object.entries(track.signals).map(([code, { values, lossOfLock }]) => [
    code,
    { values: gather(values, rows), lossOfLock: lossOfLock && carryFlags(lossOfLock, rows) },
  ]);
  return { satellite: track.satellite, timeGpsS: gather(track.timeGpsS, rows), signals: Object.fromEntries(signals) };
}

/** Thins a file as soon as it is read, so that a month at 1 Hz takes no more memory than one at 30 s. */
function slim(
  observations: Observations,
  intervalS: number,
  [fromGpsS, toGpsS]: readonly [number, number],
): Observations {
  const thinned = thinEpochs(observations.epochsGpsS, intervalS);
  const epochsGpsS = thinned.slice(lowerBound(thinned, fromGpsS), lowerBound(thinned, toGpsS));
  if (epochsGpsS.length === observations.epochsGpsS.length) return observations;
  return { ...observations, epochsGpsS, tracks: observations.tracks.map((track) => trackOn(track, epochsGpsS)) };
}

/** Reads the files of a job. One that cannot be used is left out, with its reason in `warnings`. */
export function readMonth(
  inputs: FileInputs,
  station: string,
  intervalS: number,
  spanGpsS: readonly [number, number],
  warnings: string[],
): MonthData {
  const each = <Item>(files: readonly string[], read: (file: string) => Item[]): Item[] =>
    files.flatMap((file) => {
      let items: Item[] = [];
      const fault = faultOf(() => {
        items = read(file);
      });
      if (fault) warnings.push(`Left out ${fault.message}`);
      return items;
    });
  const parts = each(inputs.observationFiles, (file) =>
    readStations(file)
      .filter((found) => stationKey(found.station) === station)
      .map((found) => {
        if (found.tracks.some(hasBothPhases)) return slim(found, intervalS, spanGpsS);
        throw unusable(found, 'has no GPS carrier phase on both L1 and L2.', 'TEC needs both.');
      }),
  );
  const biases = each(inputs.biasFiles, (file) => [readBiases(file)]);
  return {
    sites: joinStations(parts.filter(({ epochsGpsS }) => epochsGpsS.length > 0)),
    orbits: combineOrbits(each<OrbitRecords>(inputs.orbitFiles, (file) => parseEach(file, 'orbits', parseOrbitFile))),
    biases: { sources: inputs.biasFiles, records: biases.flatMap(({ records }) => records), warnings: [] },
  };
}
