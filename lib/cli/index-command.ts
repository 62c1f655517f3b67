import { counted, printable } from '../core/errors.js';
import type { SettingsTable } from '../core/settings.js';
import { formatGpsTime } from '../core/time.js';
import { csvText } from '../formats/csv.js';
import { computeRotec, type Rotec } from '../tec/rotec.js';
import { ROTEC_SETTINGS } from '../tec/settings.js';
import type { IndexSettings, IndexTable } from '../tec/standard-indices.js';
import { summariseRecords } from '../tec/summary.js';
import type { Arguments, Command } from './command.js';
import { say, sayWarnings } from './output.js';
import { writeResult } from './result-file.js';
import { flagsOf, settingsFrom } from './setting-flags.js';
import { readInputs, STATION_FLAGS, STATION_USAGE } from './station-command.js';

interface Index<Window> {
  readonly about: string;
  /** Those between the station and the evidence. */
  readonly columns: string;
  readonly settings: SettingsTable<IndexSettings>;
  compute(rotec: Rotec, options: Partial<IndexSettings>): IndexTable<Window>;
  cellsOf(window: Window): string;
}

/** The command for an index that is made from the rates of TEC, with no trend taken off. */
export function indexCommand<Window extends { readonly timeGpsS: number }>(index: Index<Window>): Command {
  const header = `time,station,${index.columns},evidence`;
  const { polynomialDegree, ...rateSettings } = ROTEC_SETTINGS;
  return {
    usage: STATION_USAGE,
    details: `${index.about} A window's time is its start. The CSV has the columns\n${header}`,
    files: [1, Number.POSITIVE_INFINITY],
    flags: { ...STATION_FLAGS, ...flagsOf(index.settings), ...flagsOf(rateSettings) },
    async run(args: Arguments): Promise<void> {
      const [settings, own] = [settingsFrom(ROTEC_SETTINGS, args), settingsFrom(index.settings, args)];
      const { stations, orbits } = readInputs(args);
      const results = stations.map((observations) => computeRotec(observations, orbits, settings));
      sayWarnings(results);
      const lines = results.flatMap((rotec) => {
        const { windows, thinWindows } = index.compute(rotec, own);
        say(
          `${summariseRecords(rotec)}\n${printable(rotec.station)}: ${counted(windows.length, 'window')}; dropped ${thinWindows} with too few samples.`,
        );
        return windows.map(
          (one) => `${formatGpsTime(one.timeGpsS)},${csvText(rotec.station)},${index.cellsOf(one)},${rotec.evidence}\n`,
        );
      });
      await writeResult(args, [`${header}\n`, ...lines]);
    },
  };
}
