import { faultOf, printable, UsageError } from '../../core/errors.js';
import { networkReport } from '../../report/network.js';
import { reportHtml } from '../../report/page.js';
import { POINTS_PER_FIGURE, type Report, stationReport } from '../../report/parts.js';
import { ROTEC_SETTINGS, WINDOW_SETTINGS } from '../../tec/settings.js';
import type { Arguments, Command } from '../command.js';
import { outFlag } from '../out-flag.js';
import { say, sayWarnings } from '../output.js';
import { writeResult } from '../result-file.js';
import { flagsOf, settingsFrom } from '../setting-flags.js';
import { BIAS_FLAG, readInputs, requireRows, STATION_FLAGS, STATION_USAGE } from '../station-command.js';

/** With more stations, the page would pass 10 MB. */
const MAX_WHOLE_REPORTS = 8;

export const command: Command = {
  usage: `${STATION_USAGE} --out report.html`,
  details:
    'One page that needs no network: data quality, what was dropped, VTEC, RoTEC, dTEC, a map, indices, and when RTK\nwas at risk. Three stations or more also get maps of dTEC and ROTI, a keogram, and the velocities of waves.',
  files: [1, Number.POSITIVE_INFINITY],
  flags: {
    ...STATION_FLAGS,
    out: outFlag('page', 'Write the page to this .html file, not to standard output'),
    'every-station': { help: `Give each station its whole report, even if there are more than ${MAX_WHOLE_REPORTS}` },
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
    const options = {
      rotec,
      windows,
      biases,
      maxPoints: POINTS_PER_FIGURE / Math.min(stations.length, MAX_WHOLE_REPORTS),
    };
    const network = stations.length >= 3 ? [networkReport(stations, orbits, options)] : [];
    const isListed = stations.length > MAX_WHOLE_REPORTS && !args.flags.has('every-station');
    const reports: Report[] = [];
    // Where the stations are only listed, one report is still made, so that it is an error if none can be.
    const faults = stations.map((observations) =>
      isListed && reports.length > 0
        ? undefined
        : faultOf(() => reports.push(stationReport(observations, orbits, options))),
    );
    requireRows(faults);
    await writeResult(args, reportHtml([...network, ...(isListed ? [] : reports)]));
    for (const { basis, parts } of isListed ? [] : reports)
      say(printable(`${basis.station} (${basis.evidence}): ${parts[0].paragraphs?.[0]}`));
    for (const { title, parts } of network) say(printable(`${title}: ${parts[0].paragraphs?.[0]}`));
    if (isListed) {
      sayWarnings(network.map(({ parts }) => ({ warnings: parts.flatMap(({ list = [] }) => list) })));
      say('Each station has one line on the page. --every-station gives each its whole report.');
    }
  },
};
