import { packageFile } from '#platform/package-files';
import { join } from '#platform/paths';
import { DataError, UsageError } from '../core/errors.js';
import { DAY_S, formatGpsTime, parseGpsTime } from '../core/time.js';
import { SIMULATED_COMMENT } from '../formats/rinex/header-record.js';
import { simulatedNavigationText } from '../formats/rinex/write-navigation.js';
import { simulatedObservationText } from '../formats/rinex/write-observations.js';
import { hasText } from '../platform/bytes.js';
import { batched, peek, removeDrafts, writeTogether } from '../platform/files.js';
import { exists, namesIn } from '../platform/folders.js';
import { resolveScenario, type Scenario } from '../simulation/scenario.js';
import type { Simulation } from '../simulation/simulate.js';
import { readJson } from './json-file.js';

const FOLDER = packageFile('data/scenarios');

/** The names of the scenarios that ship with ionobook. */
export function scenarioNames(): string[] {
  return namesIn(FOLDER).flatMap((file) => (file.endsWith('.json') ? [file.slice(0, -5)] : []));
}

/**
 * A built-in scenario by name, or a scenario file by path, checked and with its defaults filled in.
 * @example readScenario('storm').date // '2003-10-30'
 */
export function readScenario(nameOrPath: string): Scenario {
  const names = scenarioNames();
  const file = names.includes(nameOrPath) ? join(FOLDER, `${nameOrPath}.json`) : nameOrPath;
  if (!exists(file)) {
    throw new UsageError(
      `${JSON.stringify(nameOrPath)} is no scenario. Give a JSON file or one of: ${names.join(', ')}.`,
    );
  }
  try {
    return resolveScenario(readJson(file));
  } catch (error) {
    throw error instanceof UsageError ? new DataError({ file }, error.message, 'Correct the file.') : error;
  }
}

/** The two files of a simulation. */
export interface SimulationFiles {
  readonly observationFile: string;
  readonly navigationFile: string;
}

/** Where a simulation goes in a folder: short RINEX names such as `simu3010.03o`. */
function simulationFiles({ observations }: Simulation, folder: string): SimulationFiles {
  const [firstGpsS] = observations.epochsGpsS;
  const year = formatGpsTime(firstGpsS).slice(0, 4);
  const day = String(1 + Math.floor((firstGpsS - parseGpsTime(`${year}-01-01`)) / DAY_S)).padStart(3, '0');
  const stem = join(folder, `${observations.station.toLowerCase()}${day}0.${year.slice(2)}`);
  return { observationFile: `${stem}o`, navigationFile: `${stem}n` };
}

/** Whether a file may be replaced: it is absent, or says in its first lines that it is simulated. */
function isReplaceable(file: string): boolean {
  return !exists(file) || hasText(peek(file).subarray(0, 400), SIMULATED_COMMENT);
}

/** Writes a simulation as RINEX 3.04 files, labelled as simulated. It never replaces a file that is not. */
export function writeSimulation(simulation: Simulation, folder: string): SimulationFiles {
  if (simulation.scenario.constellation.geostationary)
    throw new UsageError('Only GPS is written as RINEX. Turn constellation.geostationary off.');
  const files = simulationFiles(simulation, folder);
  const precious = Object.values(files).find((file) => !isReplaceable(file));
  if (precious) throw new DataError({ file: precious }, 'exists and is not simulated.', 'Write to another folder.');
  removeDrafts(Object.values(files));
  // New observations beside the orbits of another scenario would give wrong angles unnoticed.
  writeTogether([
    [files.navigationFile, batched(simulatedNavigationText(simulation.ephemerides))],
    [files.observationFile, batched(simulatedObservationText(simulation.observations))],
  ]);
  return files;
}
