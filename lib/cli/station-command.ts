import { readOrbits, readStations } from '../archive/read.js';
import { readBiases } from '../archive/read-biases.js';
import type { Biases } from '../core/bias-records.js';
import { type DataError, UsageError } from '../core/errors.js';
import { describeSources, type Observations } from '../core/observations.js';
import { SYSTEM_SETTINGS } from '../core/systems.js';
import type { Orbits } from '../orbits/orbits.js';
import type { Arguments, Flags } from './command.js';
import { outFlag } from './out-flag.js';
import { say, sayWarnings } from './output.js';
import { positionFrom } from './position-flag.js';
import { refuseOverwriting } from './result-file.js';
import { flagsOf, settingsFrom } from './setting-flags.js';
import { StationFiles } from './station-files.js';

// What the commands that turn observations and orbits into a table have in common.

export const STATION_USAGE = 'OBS... --nav FILE [options]';

export const FILE_FLAGS: Flags = {
  nav: { value: 'FILE', isRepeatable: true, help: 'Broadcast navigation or SP3 file; may be repeated' },
  position: {
    value: 'X,Y,Z',
    help: "The station's position, in place of the header's: X,Y,Z in metres, or LAT,LON,HEIGHT",
  },
  out: outFlag('table', 'Write the table to this .csv or .parquet file, not to standard output'),
};

export const STATION_FLAGS: Flags = {
  ...FILE_FLAGS,
  nav: { ...FILE_FLAGS.nav, help: 'Broadcast or SP3 file; may be repeated. This and OBS can be folders' },
  ...flagsOf(SYSTEM_SETTINGS),
};

export const BIAS_FLAG: Flags = {
  bias: {
    value: 'FILE',
    isRepeatable: true,
    help: 'Code biases: DCB, Bias-SINEX or IONEX (default: those in the folders given, else the broadcast group delay)',
  },
};

/** The files of `--nav`, once it is sure that `--out` will replace no input. */
export function orbitFilesOf(
  args: Arguments,
  orbitFiles: readonly string[] | undefined = args.flags.get('nav'),
): readonly string[] {
  if (!orbitFiles) throw new UsageError('Orbits are needed: add --nav with a navigation or SP3 file of the same day.');
  refuseOverwriting(args, 'out', [
    ...args.files,
    ...orbitFiles,
    ...['bias', 'antex'].flatMap((flag) => args.flags.get(flag) ?? []),
  ]);
  return orbitFiles;
}

export interface Inputs {
  readonly stations: readonly Observations[];
  readonly orbits: Orbits;
  /** Reads the biases that were named or lie in the folders, if any. */
  biases(): Biases | undefined;
}

export function readInputs(args: Arguments): Inputs {
  const files = new StationFiles(args);
  const observationFiles = files.observations();
  const orbitFiles = orbitFilesOf({ ...args, files: observationFiles }, files.orbits());
  const options = { ...settingsFrom(SYSTEM_SETTINGS, args), positionEcefM: positionFrom(args, 'position') };
  const stations = readStations(observationFiles, options);
  return {
    stations,
    orbits: readOrbits(orbitFiles, options),
    biases(): Biases | undefined {
      const biasFiles = files.biases(stations);
      if (biasFiles.length === 0) return undefined;
      refuseOverwriting(args, 'out', biasFiles);
      if (!args.flags.has('bias')) say(`Using the biases found in ${describeSources(biasFiles)}.`);
      return readBiases(biasFiles);
    },
  };
}

/** Takes each station's reason for having no rows, if it has none. That is a warning while another has some. */
export function requireRows(faults: readonly (DataError | undefined)[]): void {
  const [first, ...others] = faults.filter((fault) => fault !== undefined);
  const isFatal = faults.every(Boolean);
  sayWarnings([{ warnings: (isFatal || !first ? others : [first, ...others]).map(({ message }) => message) }]);
  if (isFatal) throw first;
}
