import { countColumn, headerOf, numberColumns, type Row, textColumn, timeColumn } from '../../formats/result-table.js';
import { noRows, whyNoWindows } from '../../tec/no-rows.js';
import { computeRotec } from '../../tec/rotec.js';
import { ROTEC_SETTINGS, WINDOW_SETTINGS } from '../../tec/settings.js';
import { summariseEvents, summariseRecords } from '../../tec/summary.js';
import { detectEvents, type SigmaTable } from '../../tec/windows.js';
import type { Arguments, Command } from '../command.js';
import { say, sayWarnings } from '../output.js';
import { writeTable } from '../result-file.js';
import { flagsOf, settingsFrom } from '../setting-flags.js';
import { readInputs, requireRows, STATION_FLAGS, STATION_USAGE } from '../station-command.js';

const COLUMNS = [
  timeColumn(),
  ...['station', 'satellite'].map(textColumn),
  countColumn('samples'),
  ...numberColumns(5, 'sigma_rotec_tecu_min'),
  countColumn('event'),
  textColumn('evidence'),
];

function* rowsOf(tables: readonly SigmaTable[]): Generator<Row> {
  for (const { station, evidence, windows } of tables)
    for (const { timeGpsS, satellite, samples, sigmaRotecTecuMin, isEvent } of windows)
      yield [timeGpsS, station, satellite, samples, sigmaRotecTecuMin, Number(isEvent), evidence];
}

export const command: Command = {
  usage: STATION_USAGE,
  details: `The files of each station are joined. A window's time is its start, in GPS time. The table has the columns\n${headerOf(COLUMNS)}`,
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
    requireRows(
      tables.map(({ windows, settings }, i) =>
        windows.length > 0 ? undefined : noRows(results[i], whyNoWindows(results[i], settings)),
      ),
    );
    await writeTable(args, { columns: COLUMNS, rows: rowsOf(tables) });
  },
};
