import { openCatalogue } from '../archive/load.js';
import { dataFolders, findWorkbook, stateFolder } from '../archive/workbook.js';
import { DataError, SetupError, UsageError } from '../core/errors.js';
import { resolveSettings } from '../core/settings.js';
import { sha256 } from '../platform/files.js';
import { namesIn } from '../platform/folders.js';
import { withLock } from '../platform/lock.js';
import { join, resolve } from '../platform/paths.js';
import { type ClimateOptions, resolveClimate } from '../simulation/climate.js';
import { STORE_SETTINGS, type StoreSettings } from '../tec/settings.js';
import type { WindowMeasure } from '../tec/window-columns.js';
import { daysOfMonth, type Job } from './job.js';
import { drivingIndices, fileJobs, monthsOf, simulatedJobs } from './plan.js';
import { isSelected, readStore, type Store } from './read-store.js';
import { type UpdateOptions, type UpdateReport, updateStore } from './update.js';

export interface ProcessOptions extends UpdateOptions {
  /** The folder of the store. */
  readonly store?: string;
  readonly settings?: Partial<StoreSettings>;
}

export interface SimulatedOptions extends ProcessOptions {
  readonly climate?: ClimateOptions;
}

/** The months of a simulation: those given, or else the thesis's. */
function simulatedMonths({
  firstMonth = '2002-01',
  lastMonth = '2011-12',
}: UpdateOptions): Record<'firstMonth' | 'lastMonth', string> {
  return { firstMonth, lastMonth };
}

export function checkMonths({ firstMonth, lastMonth }: Pick<UpdateOptions, 'firstMonth' | 'lastMonth'>): void {
  const wrong = [firstMonth, lastMonth].find(
    (month) => month !== undefined && !/^(198[1-9]|199\d|20\d\d)-(0[1-9]|1[0-2])$/.test(month),
  );
  if (wrong) throw new UsageError(`${JSON.stringify(wrong)} is not a month. Write it as 2003-10.`);
  if (firstMonth && lastMonth && firstMonth > lastMonth)
    throw new UsageError(`The first month, ${firstMonth}, is after the last.`);
}

function checkSelection(jobs: readonly Job[], options: UpdateOptions): void {
  if (jobs.some((job) => isSelected(job, options))) return;
  const [stations, months] = [jobs.map((job) => job.station), jobs.map((job) => job.month)].map((list) =>
    [...new Set(list)].sort(),
  );
  throw new UsageError(
    `Nothing matches those stations and months. There are ${stations.join(', ')}, from ${months[0]} to ${months.at(-1)}.`,
  );
}

/**
 * Turns the RINEX files under some folders, by default the data folder, into a results store, on all cores. Only
 * what is new or changed is computed. A file that cannot be used is left out with a warning.
 */
export async function processArchive(
  folders: readonly string[] = [],
  options: ProcessOptions = {},
): Promise<UpdateReport> {
  checkMonths(options);
  const settings = resolveSettings(STORE_SETTINGS, options.settings);
  const workbook = findWorkbook();
  for (const folder of folders) namesIn(folder);
  const sources = folders.length > 0 ? folders.map((folder) => resolve(folder)) : dataFolders(workbook);
  const catalogue = openCatalogue(sources);
  const { jobs, warnings } = fileJobs(catalogue);
  if (jobs.length === 0) {
    throw new DataError(
      { file: sources.join(', ') },
      'has no RINEX observation files.',
      'Get some with "ionobook fetch", or name their folder.',
    );
  }
  checkSelection(jobs, options);
  const report = await updateStore(options.store ?? join(workbook, 'data', 'store'), jobs, settings, options);
  return {
    ...report,
    warnings: [...catalogue.refusals.map((refusal) => `Left out ${refusal}`), ...warnings, ...report.warnings],
  };
}

/** Simulates the thesis's three stations, by default for its ten years, and takes every 30 s record through the pipeline. */
export async function processSimulated(options: SimulatedOptions = {}): Promise<UpdateReport> {
  const months = simulatedMonths(options);
  checkMonths(months);
  const [climate, settings] = [resolveClimate(options.climate), resolveSettings(STORE_SETTINGS, options.settings)];
  const days = [daysOfMonth(months.firstMonth)[0], daysOfMonth(months.lastMonth)[1]] as const;
  const indices = drivingIndices(days, climate.seed);
  const jobs = simulatedJobs(climate, indices, monthsOf(days), settings.cutoffDeg);
  checkSelection(jobs, options);
  // A folder for each variant, so that trying another does not cost the first.
  const variant = sha256(JSON.stringify([climate, settings, indices.evidence])).slice(0, 12);
  return updateStore(options.store ?? join(stateFolder(findWorkbook()), 'simulated', variant), jobs, settings, {
    ...options,
    ...months,
  });
}

/** The simulated decade, or some of it. It is made on first use, in minutes, and after that loads in seconds. */
export async function simulatedDecade<Measure extends WindowMeasure = WindowMeasure>(
  options: Omit<SimulatedOptions, 'shard'> & { readonly measures?: readonly Measure[] } = {},
): Promise<Store<Measure>> {
  // Several notebooks may ask at once, and only one should make it.
  const lock = join(options.store ?? join(stateFolder(findWorkbook()), 'simulated'), '.lock');
  const { folder, failures } = await withLock(lock, () => processSimulated(options));
  if (failures.length > 0) throw new SetupError(failures[0]);
  const store = await readStore(folder, { ...options, ...simulatedMonths(options) });
  return {
    ...store,
    sources: [
      `${options.climate ? 'a changed' : 'the Belgian'} climate, on ${store.indices === 'observed' ? 'real' : 'its own'} indices`,
    ],
  };
}
