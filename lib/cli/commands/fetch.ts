import { counted, SetupError, UsageError } from '../../core/errors.js';
import { checkSetting, resolveSettings } from '../../core/settings.js';
import { SYSTEM_SETTINGS } from '../../core/systems.js';
import { planDownloads, runDownloads } from '../../download/download.js';
import { HTTP_SETTINGS } from '../../download/http.js';
import { readMirrors } from '../../download/mirrors.js';
import { describeOutcomes, describePlan } from '../../download/report.js';
import { wantsOf } from '../../download/wanted.js';
import type { Arguments, Command } from '../command.js';
import { fetchSet } from '../fetch-set.js';
import { progressOnStderr, say } from '../output.js';
import { flagsOf, settingsFrom } from '../setting-flags.js';

export const command: Command = {
  usage: '[samples | cases | thesis | reference] [--station NAME --from DATE --to DATE] [options]',
  details:
    'Downloads real data from public archives. "samples" is what the book uses, "cases" the days that the thesis names,\n' +
    '"thesis" BRUS, DENT and DOUR for 2002 to 2011, and "reference" what the tests need. Stop it at any time: it goes on\n' +
    'from there.',
  files: [0, 1],
  flags: {
    station: { value: 'NAME', isRepeatable: true, help: 'Such as BRUS, or BRUS00BEL for RINEX 3; may be repeated' },
    from: { value: 'DATE', help: 'The first day, as 2003-10-28 or 2003-301' },
    to: { value: 'DATE', help: "The last day (default: the first, or a preset's last)" },
    indices: { help: 'Also get Kp, Dst, and flares or X-ray flux; with no station, only those' },
    systems: {
      value: 'TEXT',
      help: 'Those that must have orbits, such as G,E; a file without them is asked for again',
    },
    out: { value: 'FOLDER', help: 'Where to keep them (default: downloads, in the data folder)' },
    mirrors: { value: 'FILE', help: 'A JSON file of addresses, to use in place of the built-in ones' },
    'dry-run': { help: 'Only say what would be downloaded' },
    ...flagsOf(HTTP_SETTINGS),
  },
  async run(args: Arguments): Promise<void> {
    const { files, flags } = args;
    const [from, to, out, mirrors] = ['from', 'to', 'out', 'mirrors'].map((flag) => flags.get(flag)?.[0]);
    const settings = resolveSettings(HTTP_SETTINGS, settingsFrom(HTTP_SETTINGS, args));
    if (files[0] === 'samples' || files[0] === 'reference') {
      const narrowing = ['station', 'from', 'to', 'indices', 'systems'].find((flag) => flags.has(flag));
      if (narrowing) throw new UsageError(`"${files[0]}" is a fixed set of files. Leave out --${narrowing}.`);
      return fetchSet(files[0], { folder: out, mirrorsFile: mirrors, settings, isDryRun: flags.has('dry-run') });
    }
    const wants = wantsOf({
      preset: files[0],
      stations: flags.get('station'),
      from,
      to,
      indices: flags.has('indices'),
      systems: checkSetting(SYSTEM_SETTINGS.systems, '--systems', flags.get('systems')?.[0] ?? 'G'),
    });
    const plan = planDownloads(wants, readMirrors(mirrors), out);
    for (const line of describePlan(plan)) console.log(line);
    if (flags.has('dry-run') || plan.pending.length === 0) return;

    const outcomes = await runDownloads(plan, settings, { progress: progressOnStderr('Files'), notify: say });
    for (const line of describeOutcomes(outcomes, plan)) console.log(line);
    const failures = outcomes.filter(({ result }) => result === 'failed').length;
    if (failures > 0) {
      throw new SetupError(
        `${counted(failures, 'file')} failed. Check the network and run the command again, or name other addresses with --mirrors.`,
      );
    }
  },
};
