import { parseEach, parseOrbitFile, readStations } from '../archive/read.js';
import { readBiases } from '../archive/read-biases.js';
import { hasBothPhases, unusable } from '../arcs/preconditions.js';
import { carryFlags, rowsOnEpochs, thinEpochs } from '../arcs/sampling.js';
import type { Biases } from '../core/bias-records.js';
import { gather, lowerBound } from '../core/columns.js';
import { faultOf } from '../core/errors.js';
import { joinStations, stationKey } from '../core/join.js';
import type { Observations, SatelliteTrack } from '../core/observations.js';
import { messagesOf, type OrbitRecords } from '../core/orbit-records.js';
import { HOUR_S } from '../core/time.js';
import { combineOrbits, type Orbits } from '../orbits/orbits.js';
import { FileError } from '../platform/files.js';
import type { StoreSettings } from '../tec/settings.js';
import type { FileInputs } from './job.js';

/** The observations of one job: more than one set only if the station moved. */
export interface MonthData {
  readonly sites: readonly Observations[];
  readonly orbits: Orbits;
  readonly biases?: Biases;
  /** The files that could be read, with the times that they bear on. */
  readonly files: readonly ReadFile[];
}

export interface ReadFile {
  readonly path: string;
  readonly isObservations: boolean;
  readonly spanGpsS: readonly [first: number, last: number];
}

/** An orbit holds, or shapes an interpolation, this long before and after its time. */
const ORBIT_REACH_S = 4 * HOUR_S;

function spanOf(timesGpsS: readonly number[], reachS = 0): ReadFile['spanGpsS'] {
  return [
    timesGpsS.reduce((a, b) => Math.min(a, b), Number.POSITIVE_INFINITY) - reachS,
    timesGpsS.reduce((a, b) => Math.max(a, b), Number.NEGATIVE_INFINITY) + reachS,
  ];
}

/** One record of several. Every list in them is joined, whatever it is of. */
function joinBiases(all: readonly Biases[]): Biases {
  const joined: Record<string, unknown> = { sources: [], records: [] };
  for (const [name, value] of all.flatMap((biases) => Object.entries(biases)))
    joined[name] = Array.isArray(value) ? [...((joined[name] ?? []) as unknown[]), ...value] : value;
  return { ...(joined as unknown as Biases), warnings: [] };
}

function trackOn(track: SatelliteTrack, epochsGpsS: Float64Array): SatelliteTrack {
  const { rows } = rowsOnEpochs(track.timeGpsS, epochsGpsS);
  const signals = Object.entries(track.signals).map(([code, { values, lossOfLock }]) => [
    code,
    { values: gather(values, rows), lossOfLock: lossOfLock && carryFlags(lossOfLock, rows) },
  ]);
  return { ...track, timeGpsS: gather(track.timeGpsS, rows), signals: Object.fromEntries(signals) };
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
  { intervalS, systems }: StoreSettings,
  spanGpsS: readonly [number, number],
  warnings: string[],
): MonthData {
  const files: ReadFile[] = [];
  const each = <Item>(
    paths: readonly string[],
    read: (path: string) => Item[],
    span: (items: Item[]) => ReadFile['spanGpsS'],
  ): Item[] =>
    paths.flatMap((path) => {
      let items: Item[] = [];
      const fault = faultOf(() => {
        items = read(path);
      });
      // It was there when the run began and may be back in a moment, so the month must not count as done without it.
      if (fault instanceof FileError) throw fault;
      if (fault) warnings.push(`Left out ${fault.message}`);
      else files.push({ path, isObservations: paths === inputs.observationFiles, spanGpsS: span(items) });
      return items;
    });
  const parts = each(
    inputs.observationFiles,
    (file) =>
      readStations(file, { systems })
        .filter((found) => stationKey(found.station) === station)
        .map((found) => {
          if (found.tracks.some(hasBothPhases)) return slim(found, intervalS, spanGpsS);
          throw unusable(
            found,
            systems === 'G'
              ? 'has no GPS carrier phase on both L1 and L2, or L1 and L5.'
              : `has no two carrier phases of any of ${systems}.`,
            'TEC needs two.',
          );
        }),
    (found) => spanOf(found.flatMap(({ epochsGpsS }) => [...epochsGpsS.subarray(0, 1), ...epochsGpsS.subarray(-1)])),
  );
  const biases = each(
    inputs.biasFiles,
    (file) => [readBiases(file)],
    ([{ records }]) => spanOf(records.flatMap(({ fromGpsS, toGpsS }) => [fromGpsS, toGpsS])),
  );
  const orbits = each<OrbitRecords>(
    inputs.orbitFiles,
    (file) => parseEach(file, 'orbits', (document) => parseOrbitFile(document, systems)),
    (found) =>
      spanOf(
        found.flatMap((one) => [
          ...messagesOf(one).map((message) => message.referenceTimeGpsS),
          ...one.nodes.map((node) => node.timeGpsS),
        ]),
        ORBIT_REACH_S,
      ),
  );
  return {
    sites: joinStations(parts.filter(({ epochsGpsS }) => epochsGpsS.length > 0)),
    orbits: combineOrbits(orbits),
    biases: joinBiases(biases),
    files,
  };
}
