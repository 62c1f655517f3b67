import { packageFile } from '#platform/package-files';
import { join } from '#platform/paths';
import { programDigest } from '#platform/program-digest';
import { coreCount } from '#platform/threads';
import { WorkerPool } from '#platform/worker-pool';
import type { NetworkDay } from '../../archive/network-day.js';
import { findWorkbook, stateFolder } from '../../archive/workbook.js';
import type { Basis } from '../../core/basis.js';
import { mapConcurrently } from '../../core/concurrency.js';
import { integerSetting, numberSetting, resolveSettings } from '../../core/settings.js';
import { DAY_S, dayNumber } from '../../core/time.js';
import { sha256, stampOf } from '../../platform/files.js';
import { remembered } from '../../platform/remembered.js';
import type { BaselineOptions } from '../../positioning/baseline.js';
import type { Link } from '../../positioning/network.js';
import type { PositionErrors } from '../../positioning/position-errors.js';
import { BASELINE_SETTINGS, ERROR_SETTINGS, type ErrorSettings } from '../../positioning/settings.js';
import type { StationView } from '../../positioning/station-view.js';
import { answererOf, type Brief, type Question } from './answers.js';

export interface NetworkOptions extends BaselineOptions, Partial<ErrorSettings> {
  /** By default, one for each core. */
  readonly threads?: number;
  /** Keeps the result in the workbook's `.ionobook` folder, for as long as nothing that it depends on changes. */
  readonly cache?: boolean;
  readonly progress?: (done: number, total: number) => void;
}

export interface NetworkResult {
  readonly basis: Basis;
  readonly baselines: readonly (PositionErrors & Pick<Link, 'reference' | 'rover'>)[];
  /** Those that gave no result at all. */
  readonly failures: readonly (Link & { readonly reason: string })[];
}

const SETTINGS = {
  ...BASELINE_SETTINGS,
  ...ERROR_SETTINGS,
  intervalS: numberSetting(30, 1, 300, 'Step between epochs, which start at midnight'),
  threads: integerSetting(coreCount(), 1, 1024, 'Worker threads'),
};

const WORKER_FILE = packageFile('dist/store/network/worker.js');
/** Of 30 MB each, for the Belgian network. */
const CACHED_DAYS = 9;

async function onThreads(
  day: NetworkDay,
  brief: Brief,
  threads: number,
  progress: NetworkOptions['progress'],
): Promise<Omit<NetworkResult, 'basis'>> {
  const pool = new WorkerPool({ file: WORKER_FILE, brief, load: async () => answererOf(brief) });
  const stations = day.stations.filter(({ name }) =>
    day.links.some((link) => link.reference === name || link.rover === name),
  );
  let done = 0;
  const ask = async <Answer>(question: Question | string): Promise<Answer | string> => {
    const answer = typeof question === 'string' ? question : await pool.ask<Answer | string>(question);
    progress?.(++done, stations.length + day.links.length);
    return answer;
  };
  try {
    const views = new Map(
      await mapConcurrently(stations, threads, async (one) => [one.name, await ask<StationView>(one)] as const),
    );
    const answers = await mapConcurrently(day.links, threads, (link) => {
      const ends = [views.get(link.reference), views.get(link.rover)];
      return ask<PositionErrors>(ends.find((end) => typeof end === 'string') ?? (ends as Question));
    });
    return {
      baselines: answers.flatMap((one, i) => (typeof one === 'string' ? [] : [{ ...day.links[i], ...one }])),
      failures: answers.flatMap((reason, i) => (typeof reason === 'string' ? [{ ...day.links[i], reason }] : [])),
    };
  } finally {
    await pool.close();
  }
}

/** The positioning error of every baseline of a network's day. Each station is read once, and all work is on threads. */
export async function processNetwork(
  day: NetworkDay,
  { antennas, progress, cache, ...given }: NetworkOptions = {},
): Promise<NetworkResult> {
  const { maxPdop, threads, ...settings } = resolveSettings(SETTINGS, given);
  const { source, stations, links, basis } = day;
  const midnightGpsS = dayNumber(day.date) * DAY_S;
  const epochsGpsS = Float64Array.from(
    { length: Math.ceil(DAY_S / settings.intervalS) },
    (_, i) => midnightGpsS + i * settings.intervalS,
  );
  const work = (): ReturnType<typeof onThreads> =>
    onThreads(day, { source, epochsGpsS, options: { ...settings, antennas }, maxPdop }, threads, progress);
  if (!cache) return { basis, ...(await work()) };
  const inputs =
    'scenario' in source
      ? source
      : [...source.filesByStation.values(), source.orbitFiles].flat().map((file) => [file, stampOf(file)]);
  const key = sha256(
    JSON.stringify([
      programDigest(WORKER_FILE),
      day.date,
      inputs,
      stations,
      links,
      settings,
      maxPdop,
      antennas && [...antennas.byType],
    ]),
  );
  return { basis, ...(await remembered(join(stateFolder(findWorkbook()), 'networks'), key, CACHED_DAYS, work)) };
}
