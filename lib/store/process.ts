import { withLock } from '#platform/lock';
import { basename, join, resolve } from '#platform/paths';
import { requireFolder, requireWritable } from '#platform/writable';
import { openCatalogue } from '../archive/load.js';
import { dataFolders, findWorkbook, stateFolder } from '../archive/workbook.js';
import { DataError, faultOf, printable, SetupError, shortList, shortName, UsageError } from '../core/errors.js';
import type { Indices } from '../core/indices.js';
import { describeSources } from '../core/observations.js';
import { sha256 } from '../platform/files.js';
import { gapsUnder, isFolder, namesIn } from '../platform/folders.js';
import { type Climate, type ClimateOptions, resolveClimate } from '../simulation/climate.js';
import { resolveStoreSettings } from '../tec/least-counts.js';
import type { StoreSettings } from '../tec/settings.js';
import type { WindowMeasure } from '../tec/window-columns.js';
import { daysOfMonth, type Job } from './job.js';
import { isSelected, listStore } from './layout.js';
import { drivingIndices, fileJobs, monthsOf, simulatedJobs } from './plan.js';
import { readStore, type Store } from './read-store.js';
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
export function simulatedMonths({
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
    `Nothing matches those stations and months. There are ${shortList(stations)}, from ${months[0]} to ${months.at(-1)}.`,
  );
}

/** A store is a folder, and one with the name of a table would pass for a file. Those that exist are still served. */
function checkStoreName(store: string | undefined): void {
  if (!store || !/\.(parquet|csv|tsv|json|html?|pdf|txt|xlsx?)$/i.test(store) || isFolder(store)) return;
  throw new UsageError(
    `${JSON.stringify(basename(store))} is the name of a file, but a store is a folder, with a Parquet file for each station and month. Name a folder; for one table, use "ionobook events".`,
  );
}

/** Says where inputs may be out of reach. Pruning would take them for gone, so it is refused where that is likely. */
function gapWarnings(sources: readonly string[], prune = false): string[] {
  const { absent, empty } = gapsUnder(sources);
  const [doubtful] = [...absent, ...empty.filter((folder) => sources.includes(folder))];
  if (prune && doubtful) {
    throw new DataError(
      { file: doubtful, showsPath: true },
      `${absent.length > 0 ? 'leads nowhere' : 'is empty'}, as when a disk is not mounted, so nothing was pruned.`,
      'Mount the disk; or if its files are gone for good, remove it or leave it out.',
    );
  }
  const told = (paths: readonly string[], what: string): string[] =>
    paths.length > 0 ? [printable(`${what}: ${shortList(paths.map(shortName), 4)}. Is a disk not mounted?`)] : [];
  return [
    ...told(absent, 'These paths lead nowhere'),
    ...told(prune ? empty : empty.filter((folder) => sources.includes(folder)), 'These folders are empty'),
  ];
}

function lacksOrbits({ source }: Job): boolean {
  return 'observationFiles' in source && source.observationFiles.length === 0;
}

/**
 * Turns the RINEX files under some folders, by default the data folder, into a results store, on all cores. Only
 * what is new or changed is computed. A file that cannot be used is left out with a warning. A stored day stays
 * until the files make a whole replacement for it, unless `prune` is set.
 */
export async function processArchive(
  folders: readonly string[] = [],
  options: ProcessOptions = {},
): Promise<UpdateReport> {
  checkMonths(options);
  checkStoreName(options.store);
  const settings = resolveStoreSettings(options.settings);
  const workbook = findWorkbook();
  const store = options.store ?? join(workbook, 'data', 'store');
  for (const folder of folders) namesIn(folder);
  // Looking through a large archive is long work too. A store that exists may be up to date, and need no writing.
  if (!isFolder(store)) requireFolder(store);
  const sources = folders.length > 0 ? folders.map((folder) => resolve(folder)) : dataFolders(workbook);
  const gaps = gapWarnings(sources, options.prune);
  const catalogue = openCatalogue(sources);
  const { jobs, warnings } = fileJobs(catalogue, settings.systems);
  if (jobs.length === 0) {
    const clues = [
      ...gaps.filter(() => sources.some(isFolder)),
      ...catalogue.refusals.slice(0, 1).map((one) => `Left out ${one}`),
    ];
    throw new DataError(
      { file: describeSources(sources) },
      'has no RINEX observation files.',
      ['Get some with "ionobook fetch", or name their folder.', ...clues].join(' '),
    );
  }
  const isToPrune = options.prune && isFolder(store) && listStore(store).parts.some((one) => isSelected(one, options));
  if (!isToPrune) checkSelection(jobs, options);
  const selected = jobs.filter((job) => isSelected(job, options));
  const isHopeless = selected.length > 0 && selected.every(lacksOrbits);
  const report = await updateStore(store, jobs, settings, { ...options, prune: options.prune && !isHopeless });
  const noOrbits =
    'No orbit file covers the days of the observations, so nothing was added or removed. Put navigation or SP3 files beside them, or get them with "ionobook fetch".';
  return {
    ...report,
    warnings: [...gaps, ...catalogue.refusals.map((refusal) => `Left out ${refusal}`), ...warnings, ...report.warnings],
    failures: [...(isHopeless ? [noOrbits] : []), ...report.failures],
  };
}

/** A folder for each variant of the simulated decade, so that trying another does not cost the first. */
export function simulatedFolder(
  indices: Indices['evidence'],
  climate: Climate = resolveClimate(undefined),
  settings: StoreSettings = resolveStoreSettings(undefined),
): string {
  const variant = sha256(JSON.stringify([climate, settings, indices])).slice(0, 12);
  return join(stateFolder(findWorkbook()), 'simulated', variant);
}

/** The indices that drive a simulation of some months. */
export function indicesOfMonths(selection: UpdateOptions, seed: number = resolveClimate(undefined).seed): Indices {
  const { firstMonth, lastMonth } = simulatedMonths(selection);
  checkMonths({ firstMonth, lastMonth });
  return drivingIndices([daysOfMonth(firstMonth)[0], daysOfMonth(lastMonth)[1]], seed);
}

/** Simulates the thesis's three stations, by default for its ten years, and takes every 30 s record through the pipeline. */
export async function processSimulated(options: SimulatedOptions = {}): Promise<UpdateReport> {
  const months = simulatedMonths(options);
  checkMonths(months);
  checkStoreName(options.store);
  const [climate, settings] = [resolveClimate(options.climate), resolveStoreSettings(options.settings)];
  if (settings.systems !== 'G') throw new UsageError('The simulated decade has GPS alone. Leave out --systems.');
  const days = [daysOfMonth(months.firstMonth)[0], daysOfMonth(months.lastMonth)[1]] as const;
  const indices = indicesOfMonths(months, climate.seed);
  const jobs = simulatedJobs(climate, indices, monthsOf(days), settings.cutoffDeg);
  checkSelection(jobs, options);
  return updateStore(options.store ?? simulatedFolder(indices.evidence, climate, settings), jobs, settings, {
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
  const work = (): Promise<UpdateReport> => processSimulated(options);
  // What is made already can be loaded from a full or read-only disk.
  const { folder, failures } = await (faultOf(() => requireWritable(lock)) ? work() : withLock(lock, work));
  if (failures.length > 0) throw new SetupError(failures[0]);
  const store = await readStore(folder, { ...options, ...simulatedMonths(options) });
  return {
    ...store,
    sources: [
      `${options.climate ? `a changed climate of version ${options.climate.formatVersion ?? 1}` : 'the Belgian climate'}, on ${store.indices === 'observed' ? 'real' : 'its own'} indices`,
    ],
  };
}
