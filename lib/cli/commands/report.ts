import { printable, UsageError } from '../../core/errors.js';
import { reportHtml } from '../../report/page.js';
import { stationReport } from '../../report/parts.js';
import { ROTEC_SETTINGS, WINDOW_SETTINGS } from '../../tec/settings.js';
import type { Arguments, Command } from '../command.js';
import { outFlag } from '../out-flag.js';
import { say } from '../output.js';
import { writeResult } from '../result-file.js';
import { flagsOf, settingsFrom } from '../setting-flags.js';
import { BIAS_FLAG, readInputs, STATION_FLAGS, STATION_USAGE } from '../station-command.js';

export const command: Command = {
  usage: `${STATION_USAGE} --out report.html`,
  details:
    'One page that needs no network: data quality, what was dropped, VTEC, RoTEC, a map, indices, and when RTK was at risk.',
  files: [1, Number.POSITIVE_INFINITY],
  flags: {
    ...STATION_FLAGS,
    out: outFlag('page', 'Write the page to this .html file, not to standard output'),
    ...BIAS_FLAG,
    ...flagsOf(WINDOW_SETTINGS),
    ...flagsOf(ROTEC_SETTINGS),
  },
  async run(args: Arguments): Promise<void> {
    if (process.stdout.isTTY && !args.flags.has('out'))
      throw new UsageError('The page is too long for a terminal. Add --out report.html.');
    const [rotec, windows] = [settingsFrom(ROTEC_SETTINGS, args), settingsFrom(WINDOW_SETTINGS, args)];
    const inputs = readInputs(args);
    const [{ stations, orbits }, biases] = [inputs, inputs.biases()];
    const reports = stations.map((observations) => stationReport(observations, orbits, { rotec, windows, biases }));
    await writeResult(args, reportHtml(reports));
    for (const { basis, parts } of reports)
      say(printable(`${basis.station} (${basis.evidence}): ${parts[0].paragraphs?.[0]}`));
  },
};
