import { readOrbits, readStations } from '../archive/read.js';
import { UsageError } from '../core/errors.js';
import type { Vector3 } from '../core/geodesy.js';
import type { Observations } from '../core/observations.js';
import type { Orbits } from '../orbits/orbits.js';
import type { Arguments, Flags } from './command.js';
import { refuseOverwriting } from './result-file.js';

// What the commands that turn observations and orbits into CSV have in common.

export const STATION_USAGE = 'OBS... --nav FILE [options]';

export const STATION_FLAGS: Flags = {
  nav: { value: 'FILE', isRepeatable: true, help: 'Broadcast navigation or SP3 file; may be repeated' },
  position: { value: 'X,Y,Z', help: "Earth-centred station position in metres, in place of the header's" },
  out: { value: 'FILE', help: 'Write the CSV here, not to standard output' },
};

function parsePosition(text: string): Vector3 {
  const [xM, yM, zM, ...rest] = text
    .trim()
    .split(/\s*,\s*|\s+/)
    .map((word) => (word === '' ? Number.NaN : Number(word)));
  if (rest.length === 0 && Number.isFinite(xM + yM + zM)) return [xM, yM, zM];
  throw new UsageError(
    `--position must be X,Y,Z in metres, such as 4027894,307046,4919475, not ${JSON.stringify(text)}.`,
  );
}

export function readInputs(args: Arguments): { stations: Observations[]; orbits: Orbits } {
  const orbitFiles = args.flags.get('nav');
  if (!orbitFiles) throw new UsageError('Orbits are needed: add --nav with a navigation or SP3 file of the same day.');
  refuseOverwriting(args, 'out', [
    ...args.files,
    ...['nav', 'bias', 'antex'].flatMap((flag) => args.flags.get(flag) ?? []),
  ]);
  const [position] = args.flags.get('position') ?? [];
  const stations = readStations(args.files, { positionEcefM: position ? parsePosition(position) : undefined });
  return { stations, orbits: readOrbits(orbitFiles) };
}
