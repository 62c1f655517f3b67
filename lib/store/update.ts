import { FileCache } from '../archive/file-cache.js';
import { findWorkbook, stateFolder } from '../archive/workbook.js';
import { DataError } from '../core/errors.js';
import { readBytes, removeDrafts, removeFile, sha256 } from '../platform/files.js';
import { exists } from '../platform/folders.js';
import { basename, join } from '../platform/paths.js';
import { programDigest } from '../platform/program-digest.js';
import { coreCount } from '../platform/threads.js';
import type { StoreSettings } from '../tec/settings.js';
import { NewerFormatError, Part, type PartMetadata, partFile } from './format.js';
import { type Job, type Order, WORKER_FILE } from './job.js';
import { runOrders } from './pool.js';
import { isSelected, partFiles, type Selection } from './read-store.js';

export interface UpdateOptions extends Selection {
  /** This run's number from 1, and the number of runs that share the work. */
  readonly shard?: readonly [index: number, count: number];
  /** By default, one for each core. */
  readonly threads?: number;
  readonly progress?: (done: number, total: number) => void;
}

/** What a run did, in station-months. */
export interface UpdateReport {
  readonly folder: string;
  /** The parts of this run's share, whether it wrote them or found them up to date. */
  readonly files: readonly string[];
  readonly computed: number;
  /** Their inputs are gone. */
  readonly removed: number;
  readonly warnings: readonly string[];
  /** Why parts could not be written. */
  readonly failures: readonly string[];
}

/** Decided by the name alone, so that runs agree without talking, even if they see different files. */
function isInShard(
  { station, month }: Pick<Job, 'station' | 'month'>,
  [index, count]: readonly [number, number] = [1, 1],
): boolean {
  const [year, number] = month.split('-').map(Number);
  return (Number.parseInt(sha256(station).slice(0, 6), 16) + 12 * year + number) % count === index - 1;
}

/** Undefined for a part that is absent or damaged, and so is to be made. One of a later format is never touched. */
function metadataOf(file: string): PartMetadata | undefined {
  try {
    return exists(file) ? new Part(file).metadata : undefined;
  } catch (error) {
    if (error instanceof DataError && !(error instanceof NewerFormatError)) return undefined;
    throw error;
  }
}

function toOrders(jobs: readonly Job[], folder: string, settings: StoreSettings): Order[] {
  const checksums = new FileCache<string>(join(stateFolder(findWorkbook()), 'checksums.json'), 1);
  const program = programDigest(WORKER_FILE);
  const orders = jobs.map((job): Order => {
    const paths = 'scenario' in job.source ? [] : Object.values<readonly string[]>({ ...job.source }).flat();
    const inputs = [...new Set(paths)].map((path) => ({
      file: basename(path),
      sha256: checksums.get(path, () => sha256(readBytes(path))),
    }));
    const source = 'scenario' in job.source ? job.source : inputs;
    const fingerprint = sha256(JSON.stringify([program, settings, source, job.climate, job.warnings]));
    return { ...job, settings, inputs, fingerprint, file: partFile(folder, job.station, job.month) };
  });
  checksums.save();
  return orders;
}

/** Brings a store up to date with some jobs: makes the parts that are missing or stale, and removes those with no job. */
export async function updateStore(
  folder: string,
  jobs: readonly Job[],
  settings: StoreSettings,
  options: UpdateOptions,
): Promise<UpdateReport> {
  const isOurs = (part: Pick<Job, 'station' | 'month'>): boolean =>
    isSelected(part, options) && isInShard(part, options.shard);
  const orders = toOrders(jobs.filter(isOurs), folder, settings);
  const files = orders.map(({ file }) => file);
  const found = new Map((exists(folder) ? partFiles(folder) : []).map(({ file }) => [file, metadataOf(file)]));
  const foreign = [...found].find(([, metadata]) => metadata && metadata.evidence !== jobs[0].evidence);
  if (foreign)
    throw new DataError(
      { file: folder },
      `holds ${foreign[1]?.evidence} results.`,
      `Keep ${jobs[0].evidence} ones in another folder.`,
    );

  const orphans = [...found].flatMap(([file, metadata]) =>
    metadata && isOurs(metadata) && !files.includes(file) ? [file] : [],
  );
  const stale = orders.filter(({ file, fingerprint }) => found.get(file)?.fingerprint !== fingerprint);
  // Stale parts go first, so that a run that is killed leaves a gap and never an old result.
  for (const file of [...orphans, ...stale.map((order) => order.file)]) removeFile(file);
  removeDrafts(files);

  const failures: string[] = [];
  let finished = 0;
  if (stale.length > 0) options.progress?.(0, stale.length);
  await runOrders(stale, options.threads ?? coreCount(), ({ file }, failure) => {
    if (failure) failures.push(failure);
    else found.set(file, metadataOf(file));
    options.progress?.(++finished, stale.length);
  });
  const written = files.filter((file) => exists(file));
  const warnings = [...new Set(written.flatMap((file) => found.get(file)?.warnings ?? []))];
  return {
    folder,
    files: written,
    computed: stale.length - failures.length,
    removed: orphans.length,
    warnings,
    failures,
  };
}
