import { join } from '#platform/paths';
import type { StationDay } from '../core/basis.js';
import type { Biases } from '../core/bias-records.js';
import { UsageError } from '../core/errors.js';
import type { Vector3 } from '../core/geodesy.js';
import { combineIndices, type Indices } from '../core/indices.js';
import { filedKey, stationKey } from '../core/join.js';
import type { Observations } from '../core/observations.js';
import { dateOfDay, dayNumber, daysFrom } from '../core/time.js';
import type { Orbits } from '../orbits/orbits.js';
import { sha256 } from '../platform/files.js';
import type { ScenarioOptions } from '../simulation/scenario.js';
import { type Simulation, simulate } from '../simulation/simulate.js';
import type { GlobalMaps } from '../tec/global-maps.js';
import { Catalogue, type CatalogueEntry, filesOf } from './catalogue.js';
import { type ReadOptions, readObservations, readOrbits, readStations } from './read.js';
import { readBiases, readGlobalMaps } from './read-biases.js';
import { readIndices } from './read-indices.js';
import { readScenario } from './scenarios.js';
import { dataFolders, findWorkbook, stateFolder } from './workbook.js';

/** Observations with their orbits. */
export interface StationData {
  readonly observations: Observations;
  readonly orbits: Orbits;
  /** Where files of that day give them. */
  readonly biases?: Biases;
  readonly maps?: GlobalMaps;
  /** Only where the simulator stood in. */
  readonly truth?: Simulation['truth'];
}

/** Where to get a day of data, in order of preference. */
export interface DayRequest extends Pick<ReadOptions, 'systems' | 'gpsL5'> {
  /** Files to use, whatever they hold. */
  readonly observationFiles?: readonly string[];
  readonly orbitFiles?: readonly string[];
  readonly biasFiles?: readonly string[];
  /** Replaces the position in the header of real files. */
  readonly positionEcefM?: Vector3 | readonly number[];
  /** Else the first of these that the data folder has, with orbits. */
  readonly days?: readonly StationDay[];
  /** Else this scenario: a built-in name, a file or a record. */
  readonly scenario: string | ScenarioOptions;
}

/** The catalogue of the data folders, as they are now. */
export function openCatalogue(folders: readonly string[] = dataFolders(findWorkbook())): Catalogue {
  const name = sha256(folders.join('\n')).slice(0, 12);
  return new Catalogue(folders, join(stateFolder(findWorkbook()), `catalogue-${name}.json`));
}

/** A station's day from the data folder, or undefined if its observations or orbits are not there. Real files go first. */
export function findDay({ station, date }: StationDay, options: ReadOptions = {}): StationData | undefined {
  return dayIn(openCatalogue(), { station, date }, options);
}

/** The same from a catalogue that is open already. */
export function dayIn(
  catalogue: Catalogue,
  { station, date }: StationDay,
  options: ReadOptions = {},
): StationData | undefined {
  const days = [dayNumber(date), dayNumber(date)] as const;
  for (const isSimulated of [false, true]) {
    const [observationFiles, orbitFiles] = [
      catalogue.find('observations', days, station),
      catalogue.find('orbits', days, undefined, options.systems),
    ].map((entries) => filesOf(entries.filter((entry) => entry.isSimulated === isSimulated)));
    if (observationFiles.length === 0 || orbitFiles.length === 0) continue;
    const observations = readStations(observationFiles, options).find((one) => filedKey(one) === stationKey(station));
    if (!observations) continue;
    const [biasFiles, [mapFile]] = (['biases', 'maps'] as const).map((kind) =>
      isSimulated ? [] : filesOf(catalogue.find(kind, days)),
    );
    return {
      observations,
      orbits: readOrbits(orbitFiles, options),
      biases: biasFiles.length > 0 ? readBiases(biasFiles) : undefined,
      maps: mapFile ? readGlobalMaps(mapFile) : undefined,
    };
  }
  return undefined;
}

/** The dates, in order, for which the data folder has real observations of a station, or with no station, real GPS orbits. */
export function datesOnDisk(station?: string): string[] {
  const entries = openCatalogue()
    .find(station ? 'observations' : 'orbits', [0, Number.POSITIVE_INFINITY], station)
    .filter((entry) => !entry.isSimulated);
  const days = entries.flatMap((entry) => daysFrom(entry.days));
  return [...new Set(days)].sort((a, b) => a - b).map(dateOfDay);
}

/** The real GPS orbits of a date from the data folder, if it has any. */
export function findOrbits(date: string): Orbits | undefined {
  const entries = openCatalogue().find('orbits', [dayNumber(date), dayNumber(date)]);
  const files = filesOf(entries.filter((entry) => !entry.isSimulated));
  return files.length > 0 ? readOrbits(files) : undefined;
}

/** The global maps of the data folder's day that is nearest to a date, and that day; undefined if it has none. */
export function findGlobalMaps(nearDate: string): { maps: GlobalMaps; date: string } | undefined {
  const apart = ({ days }: CatalogueEntry): number => Math.abs(days[0] - dayNumber(nearDate));
  const [nearest] = openCatalogue()
    .find('maps')
    .sort((a, b) => apart(a) - apart(b));
  return nearest && { maps: readGlobalMaps(nearest.file), date: dateOfDay(nearest.days[0]) };
}

/** All indices in the data folder that touch a span of dates. With none there, every value is unknown. */
export function findIndices(firstDate: string, lastDate: string = firstDate): Indices {
  const files = filesOf(openCatalogue().find('indices', [dayNumber(firstDate), dayNumber(lastDate)]));
  return files.length > 0 ? readIndices(files) : combineIndices([]);
}

/** A day of data for a notebook: the reader's own files, or real files from the data folder, or the simulator. */
export function loadDay(request: DayRequest): StationData {
  const { observationFiles = [], orbitFiles = [], biasFiles = [], days = [], scenario } = request;
  const positionEcefM = request.positionEcefM?.length ? (request.positionEcefM as Vector3) : undefined;
  const options = { positionEcefM, systems: request.systems, gpsL5: request.gpsL5 };
  if (observationFiles.length + orbitFiles.length > 0) {
    if (observationFiles.length === 0 || orbitFiles.length === 0) {
      throw new UsageError('Give both observationFiles and orbitFiles, or leave both empty.');
    }
    const biases = biasFiles.length > 0 ? readBiases(biasFiles) : undefined;
    return {
      observations: readObservations(observationFiles, options),
      orbits: readOrbits(orbitFiles, options),
      biases,
    };
  }
  for (const day of days) {
    const found = findDay(day, options);
    if (found) return found;
  }
  return simulate(typeof scenario === 'string' ? readScenario(scenario) : scenario);
}
