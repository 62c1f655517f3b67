import { existsSync, statSync } from 'node:fs';
import { Catalogue, filesOf } from '../archive/catalogue.js';
import { readOrbits, readStations } from '../archive/read.js';
import { DataError, UsageError } from '../core/errors.js';
import type { Vector3 } from '../core/geodesy.js';
import type { Observations } from '../core/observations.js';
import { SYSTEM_SETTINGS } from '../core/systems.js';
import type { Orbits } from '../orbits/orbits.js';
import type { Arguments, Flags } from './command.js';
import { sayWarnings } from './output.js';
import { refuseOverwriting } from './result-file.js';
import { flagsOf, settingsFrom } from './setting-flags.js';

// What the commands that turn observations and orbits into CSV have in common.

export const STATION_USAGE = 'OBS... --nav FILE [options]';

export const FILE_FLAGS: Flags = {
  nav: { value: 'FILE', isRepeatable: true, help: 'Broadcast navigation or SP3 file; may be repeated' },
  position: { value: 'X,Y,Z', help: "Earth-centred station position in metres, in place of the header's" },
  out: { value: 'FILE', help: 'Write the CSV here, not to standard output' },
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
    help: 'Satellite biases: DCB, Bias-SINEX or IONEX (default: the broadcast group delay)',
  },
};

/** The position that a flag gives, if it is there. */
export function positionFrom({ flags }: Arguments, flag: string): Vector3 | undefined {
  const [text] = flags.get(flag) ?? [];
  if (text === undefined) return undefined;
  const [xM, yM, zM, ...rest] = text
    .trim()
    .split(/\s*,\s*|\s+/)
    .map((word) => (word === '' ? Number.NaN : Number(word)));
  if (rest.length === 0 && Number.isFinite(xM + yM + zM)) return [xM, yM, zM];
  throw new UsageError(
    `--${flag} must be X,Y,Z in metres, such as 4027894,307046,4919475, not ${JSON.stringify(text)}.`,
  );
}

/** The files of `--nav`, once it is sure that `--out` will replace no input. */
export function orbitFilesOf(args: Arguments): readonly string[] {
  const orbitFiles = args.flags.get('nav');
  if (!orbitFiles) throw new UsageError('Orbits are needed: add --nav with a navigation or SP3 file of the same day.');
  refuseOverwriting(args, 'out', [
    ...args.files,
    ...['nav', 'bias', 'antex'].flatMap((flag) => args.flags.get(flag) ?? []),
  ]);
  return orbitFiles;
}

const isFolder = (path: string): boolean => existsSync(path) && statSync(path).isDirectory();

/** The arguments with each folder replaced by its files. With no `--nav`, the orbits are looked for among the observations. */
function withFoldersOpened({ files, flags }: Arguments): Arguments {
  const folders = new Set([...files, ...(flags.get('nav') ?? [])].filter(isFolder));
  const catalogues = new Map([...folders].map((folder) => [folder, new Catalogue([folder])]));
  sayWarnings([...catalogues.values()].map(({ refusals }) => ({ warnings: refusals.map((one) => `left out ${one}`) })));
  const opened = (paths: readonly string[], kind: 'observations' | 'orbits'): string[] =>
    paths.flatMap((path) => {
      const catalogue = catalogues.get(path);
      if (!catalogue) return [path];
      const found = filesOf(catalogue.find(kind));
      if (found.length > 0) return found;
      throw new DataError(
        { file: path },
        `has no file of ${kind}.`,
        kind === 'orbits' ? 'Name one with --nav.' : 'Check the path.',
      );
    });
  const [observations, orbits] = [
    opened(files, 'observations'),
    opened(flags.get('nav') ?? files.filter((path) => folders.has(path)), 'orbits'),
  ];
  return { files: observations, flags: orbits.length > 0 ? new Map([...flags, ['nav', orbits]]) : flags };
}

export function readInputs(given: Arguments): { stations: Observations[]; orbits: Orbits } {
  const args = withFoldersOpened(given);
  const orbitFiles = orbitFilesOf(args);
  const options = { ...settingsFrom(SYSTEM_SETTINGS, args), positionEcefM: positionFrom(args, 'position') };
  return { stations: readStations(args.files, options), orbits: readOrbits(orbitFiles, options) };
}
