import { formatGpsTime } from '../../core/time.js';
import { csvNumber, csvText } from '../../formats/csv.js';
import { computeRotec } from '../../tec/rotec.js';
import { ROTEC_SETTINGS, WINDOW_SETTINGS } from '../../tec/settings.js';
import { summariseEvents, summariseRecords } from '../../tec/summary.js';
import { detectEvents, type SigmaTable } from '../../tec/windows.js';
import type { Arguments, Command } from '../command.js';
import { say, sayWarnings } from '../output.js';
import { writeResult } from '../result-file.js';
import { flagsOf, settingsFrom } from '../setting-flags.js';
import { readInputs, STATION_FLAGS, STATION_USAGE } from '../station-command.js';

const HEADER = 'time,station,satellite,samples,sigma_rotec_tecu_min,event,evidence';

function* csvLines(tables: readonly SigmaTable[]): Generator<string> {
  yield `${HEADER}\n`;
  for (const { station, evidence, windows } of tables) {
    const name = csvText(station);
    for (const { timeGpsS, satellite, samples, sigmaRotecTecuMin, isEvent } of windows) {
      const sigma = csvNumber(sigmaRotecTecuMin, 5);
      yield `${formatGpsTime(timeGpsS)},${name},${satellite},${samples},${sigma},${Number(isEvent)},${evidence}\n`;
    }
  }
}

export const command: Command = {
  usage: STATION_USAGE,
  details: `The files of each station are joined. A window's time is its start, in GPS time. The CSV has the columns\n${HEADER}`,
  files: [1, Number.POSITIVE_INFINITY],
  flags: { ...STATION_FLAGS, ...flagsOf(WINDOW_SETTINGS), ...flagsOf(ROTEC_SETTINGS) },
  async run(args: Arguments): Promise<void> {
    const rotecSettings = settingsFrom(ROTEC_SETTINGS, args);
    const windowSettings = settingsFrom(WINDOW_SETTINGS, args);
    const { stations, orbits } = readInputs(args);
    const results = stations.map((observations) => computeRotec(observations, orbits, rotecSettings));
    const tables = results.map((rotec) => detectEvents(rotec, windowSettings));
    sayWarnings(results);
    for (const [i, rotec] of results.entries()) say(`${summariseRecords(rotec)}\n${summariseEvents(tables[i])}`);
    await writeResult(args, csvLines(tables));
  },
};
