import { readJson } from '../../archive/json-file.js';
import { counted, DataError, SetupError, UsageError } from '../../core/errors.js';
import { integerSetting } from '../../core/settings.js';
import type { ClimateOptions } from '../../simulation/climate.js';
import { Part } from '../../store/part.js';
import { processArchive, processSimulated } from '../../store/process.js';
import type { UpdateReport } from '../../store/update.js';
import { STORE_SETTINGS, WINDOW_SETTINGS } from '../../tec/settings.js';
import type { Arguments, Command } from '../command.js';
import { DATA_FLAG, useDataFolders } from '../data-flag.js';
import { progressOnStderr, say, sayWarnings } from '../output.js';
import { flagsOf, settingsFrom } from '../setting-flags.js';

const THREADS = { threads: integerSetting(1, 1, 1024, 'Worker threads (default: one for each core)') };
const THRESHOLD = {
  thresholdTecuMin: { ...WINDOW_SETTINGS.thresholdTecuMin, help: 'For the closing count of events only' },
};

function parseShard(text: string): [number, number] {
  const [, index, count] = /^(\d+)\/(\d+)$/.exec(text)?.map(Number) ?? [];
  if (index >= 1 && index <= count) return [index, count];
  throw new UsageError(`--shard must be I/N with I from 1 to N, such as 2/8, not ${JSON.stringify(text)}.`);
}

async function countWindows(
  { files }: UpdateReport,
  thresholdTecuMin: number,
): Promise<{ windows: number; events: number }> {
  const total = { windows: 0, events: 0 };
  for (const file of files) {
    const { sigmaRotecTecuMin } = await (await Part.open(file)).read(['sigmaRotecTecuMin']);
    total.windows += sigmaRotecTecuMin.length;
    for (const sigma of sigmaRotecTecuMin) if (sigma > thresholdTecuMin) total.events++;
  }
  return total;
}

export const command: Command = {
  usage: '[FOLDER...] [--out STORE] [options]',
  details:
    'Finds observations, orbits and biases by content, in the named folders or else the data folder, and writes one\n' +
    'Parquet file for each station and month. Only what is new or changed is computed, so it is safe to stop and rerun.\n' +
    'A stored day stays until its replacement is whole, even if its inputs are gone.',
  files: [0, Number.POSITIVE_INFINITY],
  flags: {
    out: { value: 'STORE', help: "The store's folder (default: data/store; for --simulated, the workbook's cache)" },
    ...DATA_FLAG,
    station: { value: 'NAME', isRepeatable: true, help: 'Only this station; may be repeated' },
    from: { value: 'MONTH', help: 'The first month, such as 2002-01' },
    to: { value: 'MONTH', help: 'The last month' },
    shard: { value: 'I/N', help: 'Do only share I of N, counted from 1' },
    prune: { help: 'Remove the stored days whose inputs are gone, and list them' },
    ...flagsOf(THREADS, false),
    simulated: { help: 'Process the simulated decade, and no files' },
    climate: { value: 'FILE', help: "A JSON file of the simulated decade's climate" },
    ...flagsOf(THRESHOLD),
    ...flagsOf(STORE_SETTINGS),
  },
  async run(args: Arguments): Promise<void> {
    const [store, firstMonth, lastMonth, shard, climateFile] = ['out', 'from', 'to', 'shard', 'climate'].map(
      (flag) => args.flags.get(flag)?.[0],
    );
    const isSimulated = args.flags.has('simulated');
    if (isSimulated ? args.files.length > 0 : climateFile)
      throw new UsageError('Give either folders of files, or --simulated with any --climate.');
    const { thresholdTecuMin = THRESHOLD.thresholdTecuMin.default } = settingsFrom(THRESHOLD, args);
    const options = {
      ...{
        store,
        firstMonth,
        lastMonth,
        stations: args.flags.get('station'),
        shard: shard ? parseShard(shard) : undefined,
        prune: args.flags.has('prune'),
      },
      ...settingsFrom(THREADS, args),
      settings: settingsFrom(STORE_SETTINGS, args),
      progress: progressOnStderr('Station-months'),
    };
    const folders = [...args.files, ...useDataFolders(args)];
    const climate = climateFile ? (readJson(climateFile) as ClimateOptions) : undefined;
    const report = await (isSimulated ? processSimulated({ ...options, climate }) : processArchive(folders, options));
    sayWarnings([report]);
    for (const line of report.pruned) say(`Pruned ${line}`);

    const { windows, events } = await countWindows(report, thresholdTecuMin);
    const parts = `${report.computed} computed, ${report.files.length - report.computed} up to date, ${report.removed} removed`;
    say(
      `Station-months: ${parts}. They hold ${counted(windows, 'window')}, with ${counted(events, 'event')} above ${thresholdTecuMin} TECU/min.`,
    );
    if (report.failures.length > 0) throw new SetupError(report.failures.join('\n'));
    if (windows === 0 && !shard && report.removed === 0) {
      const cause = report.warnings.find((warning) => /left out|no arc/i.test(warning));
      throw new DataError(
        { file: report.folder },
        'has no windows from these inputs.',
        cause ?? 'Give a longer span of data, or lower --min-window-samples.',
      );
    }
    console.log(report.folder);
  },
};
