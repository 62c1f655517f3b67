import { packageVersion } from '#platform/package-files';
import { IonobookError, UsageError } from '../core/errors.js';
import { type Command, commandHelp, parseArguments, twoColumns } from './command.js';
import { say } from './output.js';

export interface Entry {
  readonly summary: string;
  /** Commands load on use, so that each pays only for its own code. */
  load(): Promise<{ command: Command }>;
}

export const COMMANDS: ReadonlyMap<string, Entry> = new Map(
  Object.entries<Entry>({
    inspect: { summary: 'Say what a file holds', load: () => import('./commands/inspect.js') },
    rotec: { summary: 'Rate of TEC for each satellite and epoch', load: () => import('./commands/rotec.js') },
    events: { summary: 'Sigma of RoTEC for each satellite and window', load: () => import('./commands/events.js') },
    roti: { summary: 'ROTI for each satellite and five minutes', load: () => import('./commands/roti.js') },
    aatr: { summary: 'AATR for each hour', load: () => import('./commands/aatr.js') },
    dtec: { summary: 'Detrended TEC, which shows travelling waves', load: () => import('./commands/dtec.js') },
    waves: {
      summary: 'Speed and direction of waves over three stations or more',
      load: () => import('./commands/waves.js'),
    },
    report: { summary: 'One HTML page on a station, or on several', load: () => import('./commands/report.js') },
    tec: { summary: 'Absolute slant and vertical TEC', load: () => import('./commands/tec.js') },
    baseline: {
      summary: 'Positioning error that the ionosphere gives a baseline',
      load: () => import('./commands/baseline.js'),
    },
    model: {
      summary: 'Fit the PCA, GLS and ARMA model to a series, and forecast',
      load: () => import('./commands/model.js'),
    },
    simulate: { summary: 'Write simulated RINEX files', load: () => import('./commands/simulate.js') },
    fetch: { summary: 'Download observations, orbits and indices', load: () => import('./commands/fetch.js') },
    process: {
      summary: 'Turn a folder of RINEX files into a results store',
      load: () => import('./commands/process.js'),
    },
    init: { summary: 'Copy the workbook into a folder', load: () => import('./commands/init.js') },
    run: { summary: 'Run a copy of one notebook with other parameters', load: () => import('./commands/run.js') },
    book: { summary: 'Run the notebooks and write them as HTML', load: () => import('./commands/book.js') },
    lab: { summary: 'Open the notebooks in JupyterLab', load: () => import('./commands/lab.js') },
    mystery: {
      summary: 'Simulate a day for each student, with an answer key',
      load: () => import('./commands/mystery.js'),
    },
    kernel: {
      summary: 'Register the kernel with your own Jupyter or VS Code',
      load: () => import('./commands/kernel.js'),
    },
    doctor: { summary: 'Say what the notebooks lack on this machine', load: () => import('./commands/doctor.js') },
  }),
);

function overview(): string {
  return [
    'ionobook: ionospheric irregularities from GNSS observations\n',
    'Usage: ionobook COMMAND [options]\n',
    twoColumns([...COMMANDS].map(([name, { summary }]) => [name, summary])),
    '\nRun "ionobook COMMAND --help" for the options, and "ionobook --version" for the version.',
    'Exit status: 0 on success, 1 for bad data, 2 for bad usage.',
  ].join('\n');
}

async function dispatch([name, ...rest]: readonly string[]): Promise<void> {
  if (name === undefined) throw new UsageError(`No command was given.\n\n${overview()}`);
  if (name === 'help' && rest.length > 0) return dispatch([rest[0], '--help']);
  if (['--help', '-h', 'help'].includes(name)) return console.log(overview());
  if (name === '--version') return console.log(packageVersion());
  const entry = COMMANDS.get(name);
  if (!entry)
    throw new UsageError(`${JSON.stringify(name)} is no command. Use one of: ${[...COMMANDS.keys()].join(', ')}.`);

  const { command } = await entry.load();
  if (rest.includes('--help') || rest.includes('-h')) return console.log(commandHelp(name, entry.summary, command));
  await command.run(parseArguments(name, command, rest));
}

/** Runs a command line and gives its exit status. */
export async function main(args: readonly string[]): Promise<number> {
  try {
    await dispatch(args);
    return 0;
  } catch (error) {
    if (!(error instanceof IonobookError)) throw error;
    say(`ionobook: ${error.message}`);
    return error instanceof UsageError ? 2 : 1;
  }
}
