import { DataError, shortList, UsageError } from '../core/errors.js';
import { isNearGround, type Vector3 } from '../core/geodesy.js';
import { joinStations } from '../core/join.js';
import { describeSources, type Observations } from '../core/observations.js';
import { resolveSettings } from '../core/settings.js';
import { SYSTEM_SETTINGS, type SystemSettings } from '../core/systems.js';
import { usableMembers } from '../formats/damage.js';
import { type GnssDocument, openDocuments } from '../formats/document.js';
import { noWantedOrbits, type OrbitFile, orbitMismatches, parseOrbitFile } from '../formats/orbit-file.js';
import { parseObservationFile, stationsOfFiles } from '../formats/rinex/observations.js';
import type { SignalFilter } from '../formats/rinex/record-table.js';
import { parseTrackedSignals } from '../formats/rinex/tracked-signals.js';
import { combineOrbits, type Orbits } from '../orbits/orbits.js';
import { readBytes } from '../platform/files.js';

export { parseOrbitFile };

/** A path, or the bytes of a file with a name for messages. */
export type Input = string | { readonly name: string; readonly bytes: Uint8Array };

export interface ReadOptions extends Partial<SystemSettings> {
  /** Replaces the position in the header. */
  readonly positionEcefM?: Vector3;
  /** Which signals to decode, in place of `systems` and `gpsL5`. */
  readonly signals?: SignalFilter;
}

/** The GNSS files in one input: several only for an archive. */
export function openInput(input: Input): GnssDocument[] {
  return typeof input === 'string' ? openDocuments(input, readBytes(input)) : openDocuments(input.name, input.bytes);
}

/** What a file can be given for. */
export type Role = 'observations' | 'orbits' | 'biases' | 'maps' | 'indices';

const KINDS: Readonly<Record<GnssDocument['kind'], { readonly name: string; readonly roles: readonly Role[] }>> = {
  observation: { name: 'an observation file', roles: ['observations'] },
  navigation: { name: 'a navigation file', roles: ['orbits'] },
  sp3: { name: 'an SP3 orbit file', roles: ['orbits'] },
  ionex: { name: 'an IONEX file', roles: ['biases', 'maps'] },
  dcb: { name: 'a DCB file', roles: ['biases'] },
  'bias-sinex': { name: 'a Bias-SINEX file', roles: ['biases'] },
  indices: { name: 'a file of indices', roles: ['indices'] },
};

export function rolesOf({ kind }: GnssDocument): readonly Role[] {
  return KINDS[kind].roles;
}

/** One member that cannot be read, such as an empty quarter-hour, does not cost the rest of its archive. */
function parseMembers<Parsed>(documents: readonly GnssDocument[], parse: (document: GnssDocument) => Parsed): Parsed[] {
  const { usable, skipped } = usableMembers(documents, (document) => ({ document, parsed: parse(document) }));
  // The first is read again, as only its reader can put the warnings into its result.
  return usable.map(({ document, parsed }, i) =>
    i === 0 && skipped.length > 0 ? parse({ ...document, warnings: [...document.warnings, ...skipped] }) : parsed,
  );
}

/** Parses the files of one role in each input in turn, so that only one is unpacked at a time. */
export function parseEach<Parsed>(
  inputs: Input | readonly Input[],
  role: Role,
  parse: (document: GnssDocument) => Parsed,
): Parsed[] {
  const list = [inputs].flat();
  if (list.length === 0) throw new UsageError(`No file of ${role} was given. Name at least one.`);
  return list.flatMap((input) => {
    const documents = openInput(input);
    const fitting = documents.filter((document) => rolesOf(document).includes(role));
    if (fitting.length > 0) return parseMembers(fitting, parse);
    throw new DataError(
      documents[0],
      `is ${KINDS[documents[0].kind].name}, but was given as ${role}.`,
      'Are the files swapped? Observations come first, and each other file has its own --nav or --bias.',
    );
  });
}

/** Reads RINEX observation files of any stations, and joins the files of each station. */
export function readStations(inputs: Input | readonly Input[], options: ReadOptions = {}): Observations[] {
  const { positionEcefM, systems, gpsL5, signals } = options;
  const settings = resolveSettings(SYSTEM_SETTINGS, signals ? {} : { systems, gpsL5 });
  if (positionEcefM && !isNearGround(positionEcefM)) {
    throw new UsageError(
      `The position ${positionEcefM.join(', ')} is not near the ground. Give Earth-centred X, Y and Z in metres.`,
    );
  }
  const parts = stationsOfFiles(
    parseEach(inputs, 'observations', (document) =>
      signals ? parseObservationFile(document, signals) : parseTrackedSignals(document, settings),
    ),
  );
  // The reader has put each file's station in order already.
  if (parts.length === 1 && !positionEcefM) return parts;
  const stations = positionEcefM
    ? joinStations(parts.map((part) => ({ ...part, positionEcefM }))).map((one) => ({ ...one, isPositionGiven: true }))
    : joinStations(parts);
  if (positionEcefM && stations.length > 1) {
    const names = shortList(stations.map(({ station }) => JSON.stringify(station)));
    throw new UsageError(`One position cannot hold for the stations ${names}. Give one station at a time.`);
  }
  return stations;
}

/**
 * Reads the RINEX 2, 3 or 4 observations of one station, plain or Hatanaka, packed or not. Several files, such as
 * days or hours, are joined.
 */
export function readObservations(inputs: Input | readonly Input[], options: ReadOptions = {}): Observations {
  const stations = readStations(inputs, options);
  if (stations.length === 1) return stations[0];
  throw new DataError(
    { file: describeSources([...new Set(stations.flatMap(({ sources }) => sources))]) },
    `there is more than one station: ${shortList(stations.map(({ station }) => station))}.`,
    'Give the files of one, or use readStations.',
  );
}

/**
 * Reads broadcast navigation files and SP3 files, in any mix, into one source of satellite positions. Files of other
 * systems than those asked for get a warning, and are an error only if there is nothing else.
 */
export function readOrbits(inputs: Input | readonly Input[], options: Pick<ReadOptions, 'systems'> = {}): Orbits {
  const { systems } = resolveSettings(SYSTEM_SETTINGS, { systems: options.systems });
  const wanted = [...new Set(systems.match(/\w/g))];
  const files = parseEach(inputs, 'orbits', (document) => parseOrbitFile(document, systems));
  // An SP3 file serves all of its systems, unless the caller has named some.
  const serves = (file: OrbitFile): boolean =>
    file.systems.some((system) => options.systems === undefined || wanted.includes(system));
  if (!files.some(serves)) throw noWantedOrbits(files, wanted);
  const orbits = combineOrbits(files.filter((file) => file.systems.length > 0));
  const warnings = new Set([...files.flatMap((file) => file.warnings), ...orbitMismatches(files, wanted)]);
  return { ...orbits, warnings: [...warnings] };
}
