import { rmSync } from 'node:fs';
import { basename, join } from 'node:path';
import { requireFolder } from '#platform/writable';
import { type SimulationFiles, writeSimulation } from '../archive/scenarios.js';
import { DataError } from '../core/errors.js';
import { csvNumber, csvText } from '../formats/csv.js';
import { draftOf, draftPrefix, moveFile, writeText } from '../platform/files.js';
import { exists, namesIn } from '../platform/folders.js';
import { type Mystery, mysteryFor } from '../simulation/mystery.js';
import { type Simulation, simulate } from '../simulation/simulate.js';
import { computeTec } from '../tec/absolute.js';
import { computeRotec } from '../tec/rotec.js';
import { WAVE_SHELL } from '../waves/records.js';
import { summariseWaves } from '../waves/summary.js';
import { measureWaves } from '../waves/velocity.js';

/** The truth, and then what the library finds: no student can be asked for better. */
const KEY_HEADER: string =
  'student,folder,date,wave_from_hour,wave_to_hour,speed_m_s,azimuth_deg,wavelength_km,other_event,other_hour,' +
  'receiver_bias_ns,found_speed_m_s,found_azimuth_deg,found_wavelength_km,found_bias_ns,evidence\n';

function taskSheet({ scenario, stations }: Mystery, files: SimulationFiles): string {
  const [observations, navigation] = [files.observationFile, files.navigationFile].map((file) => basename(file));
  const names = stations.map(({ name }) => `'${name}'`).join(', ');
  return `# A mystery day

These files are **simulated**. Three stations near Brussels watched the ionosphere on ${scenario.date}. Times are GPS time.

1. A wave passed over. From what hour to what hour?
2. What were its speed, its direction of travel and its wavelength?
3. Something else happened. Was it a flare, a storm front or a night patch of small irregularities, and when? How can you tell?
4. What is the code bias of the receivers, in nanoseconds?

To begin, run this here:

    ionobook report ${observations} --nav ${navigation} --out report.html

Then copy the files into your workbook's \`data\` folder. Notebook 42 tells the events apart. Notebook 30 finds a bias,
from its \`observationFiles\` and \`orbitFiles\`. Notebook 72 measures a wave, with

    realDays: [{ date: '${scenario.date}', stations: [${names}] }],
`;
}

function foundIn(days: readonly Simulation[]): string[] {
  const shellHeightKm = WAVE_SHELL.shellHeightKm.default;
  const rotecs = days.map(({ observations, orbits }) => computeRotec(observations, orbits, { shellHeightKm }));
  const { speedMS, azimuthDeg, wavelengthKm } = summariseWaves(measureWaves(rotecs));
  return [
    ...[speedMS, azimuthDeg, wavelengthKm].map((value) => csvNumber(value, 0)),
    csvNumber(computeTec(days[0].observations, days[0].orbits).arcs[0].receiverBiasNs, 1),
  ];
}

/** Writes one student's files and questions into a folder, and gives that student's line of the key. */
function writeMystery(seed: string, student: string, folder: string): string {
  const mystery = mysteryFor(seed, student);
  const { scenario, stations, other } = mystery;
  const days = stations.map((station) => simulate(scenario, station));
  const [files] = days.map((day) => writeSimulation(day, folder));
  writeText(join(folder, 'README.md'), [taskSheet(mystery, files)]);
  const [{ startHour, endHour, speedMS, azimuthDeg, wavelengthKm }] = scenario.waves;
  const truth = [
    scenario.date,
    startHour,
    endHour,
    speedMS,
    azimuthDeg,
    wavelengthKm,
    other.kind,
    other.hour,
    scenario.receiver.biasNs,
  ];
  return `${[csvText(student), csvText(basename(folder)), ...truth, ...foundIn(days), 'simulated'].join(',')}\n`;
}

/** Under the 8 MB that a student's three stations take, so as not to refuse what would fit. */
const STUDENT_BYTES = 5_000_000;

/** Writes the folders of a class and their key into an empty folder. If that fails or is killed, it can be run again. */
export function writeMysteries(
  seed: string,
  students: readonly (readonly [student: string, folderName: string])[],
  folder: string,
  progress: (done: number, total: number) => void,
): void {
  const home = join(folder, 'students');
  const names = exists(folder) ? namesIn(folder) : [];
  if (!names.every((name) => name.startsWith(draftPrefix(home))))
    throw new DataError({ file: folder }, 'is not empty.', 'Choose another with --out, so that no key is lost.');
  for (const name of names) rmSync(join(folder, name), { recursive: true, force: true });
  requireFolder(folder, STUDENT_BYTES * students.length);
  const draft = draftOf(home);
  try {
    const rows = students.map(([student, name], i) => {
      const row = writeMystery(seed, student, join(draft, 'students', name));
      progress(i + 1, students.length);
      return row;
    });
    // The mark makes spreadsheets read the names as UTF-8.
    writeText(join(draft, 'key.csv'), ['\ufeff', KEY_HEADER, ...rows]);
    for (const name of ['key.csv', 'students']) moveFile(join(draft, name), join(folder, name));
  } finally {
    rmSync(draft, { recursive: true, force: true });
  }
}
