import { counted, printable } from '../core/errors.js';
import type { SettingsTable } from '../core/settings.js';
import { type Column, headerOf, type Row, textColumn, timeColumn } from '../formats/result-table.js';
import { resolveForStep } from '../tec/least-counts.js';
import { noRows, whyNoWindows } from '../tec/no-rows.js';
import type { Rotec } from '../tec/rotec.js';
import { ROTEC_SETTINGS } from '../tec/settings.js';
import { type IndexSettings, type IndexTable, ratesForIndices } from '../tec/standard-indices.js';
import { summariseRecords } from '../tec/summary.js';
import type { Arguments, Command } from './command.js';
import { STEP_SETTINGS } from './network-command.js';
import { say, sayWarnings } from './output.js';
import { writeTable } from './result-file.js';
import { flagsOf, settingsFrom } from './setting-flags.js';
import { readInputs, requireRows, STATION_FLAGS, STATION_USAGE } from './station-command.js';

interface Index<Window> {
  readonly about: string;
  /** Those between the station and the evidence. */
  readonly columns: readonly Column[];
  readonly settings: SettingsTable<IndexSettings>;
  compute(rotec: Rotec, options: Partial<IndexSettings>): IndexTable<Window>;
  cellsOf(window: Window): Row;
}

/** The command for an index that is made from the rates of TEC, with no trend taken off. */
export function indexCommand<Window extends { readonly timeGpsS: number }>(index: Index<Window>): Command {
  const columns = [timeColumn(), textColumn('station'), ...index.columns, textColumn('evidence')];
  return {
    usage: STATION_USAGE,
    details: `${index.about} A window's time is its start. The table has the columns\n${headerOf(columns)}`,
    files: [1, Number.POSITIVE_INFINITY],
    flags: { ...STATION_FLAGS, ...flagsOf(index.settings), ...flagsOf(STEP_SETTINGS) },
    async run(args: Arguments): Promise<void> {
      const [settings, own] = [settingsFrom(ROTEC_SETTINGS, args), settingsFrom(index.settings, args)];
      const { stations, orbits } = readInputs(args);
      const results = stations.map((observations) => ratesForIndices(observations, orbits, settings));
      sayWarnings(results);
      const tables = results.map((rotec) => ({ rotec, ...index.compute(rotec, own) }));
      for (const { rotec, windows, thinWindows } of tables) {
        const found = `${counted(windows.length, 'window')}; dropped ${thinWindows} with too few samples.`;
        say(`${summariseRecords(rotec)}\n${printable(rotec.station)}: ${found}`);
      }
      requireRows(
        tables.map(({ rotec, windows }) =>
          windows.length > 0
            ? undefined
            : noRows(rotec, whyNoWindows(rotec, resolveForStep(index.settings, own, rotec.intervalS))),
        ),
      );
      const rows = tables.flatMap(({ rotec, windows }) =>
        windows.map((one) => [one.timeGpsS, rotec.station, ...index.cellsOf(one), rotec.evidence]),
      );
      await writeTable(args, { columns, rows });
    },
  };
}
