import { basename, dirname, join, resolve } from '#platform/paths';
import { coreCount } from '#platform/threads';
import { FileCache } from '../archive/file-cache.js';
import { findWorkbook, stateFolder } from '../archive/workbook.js';
import { groupBy } from '../core/columns.js';
import { counted, DataError, faultOf, located, printable } from '../core/errors.js';
import { removeFile, sha256 } from '../platform/files.js';
import { exists, isFolder, namesIn } from '../platform/folders.js';
import type { StoreSettings } from '../tec/settings.js';
import { failed, type Job, type Order, type Outcome } from './job.js';
import { absenceWarnings, isSelected, type Listing, listStore, type Selection, type Slot } from './layout.js';
import { requireRoomFor, toOrders } from './orders.js';
import { runOrders, withPart } from './pool.js';
import { foreignWarnings, keptWarnings, prunedDays } from './report.js';
import { rescue } from './salvage.js';
import { describeMixture, examine, type Finding, type SoundPart, sparingCopies, unevenness } from './survey.js';

export interface UpdateOptions extends Selection {
  /** This run's number from 1, and the number of runs that share the work. */
  readonly shard?: readonly [index: number, count: number];
  /** By default, one for each core. */
  readonly threads?: number;
  /** Within the stations, months and shard, gives up the stored days that the inputs do not make whole. */
  readonly prune?: boolean;
  readonly progress?: (done: number, total: number) => void;
}

/** What a run did, in station-months. */
export interface UpdateReport {
  readonly folder: string;
  /** The parts that this run had inputs for, whether it wrote them or found them up to date. */
  readonly files: readonly string[];
  readonly computed: number;
  /** By `prune`, as their inputs are gone. */
  readonly removed: number;
  /** All that `prune` removed or made anew from less, in words. */
  readonly pruned: readonly string[];
  readonly warnings: readonly string[];
  /** Why parts could not be written, or rebuilt. */
  readonly failures: readonly string[];
}

/** Decided by the name alone, so that runs agree without talking, even if they see different files. */
function isInShard(
  { station, month }: Omit<Slot, 'file'>,
  [index, count]: readonly [number, number] = [1, 1],
): boolean {
  const [year, number] = month.split('-').map(Number);
  return (Number.parseInt(sha256(station).slice(0, 6), 16) + 12 * year + number) % count === index - 1;
}

function listingOf(folder: string): Listing {
  return isFolder(folder) ? listStore(folder) : { parts: [], setAside: [], strays: [], unreachable: [] };
}

/** One run on a store. */
class Update {
  private readonly folder: string;
  private readonly options: UpdateOptions;
  /** The whole store by file, kept in step with what this run does. */
  private readonly found = new Map<string, Finding>();
  private readonly outcomes = new Map<string, Outcome>();
  private readonly warnings: string[] = [];
  private readonly failures: string[] = [];
  private readonly pruned: string[] = [];
  private removed = 0;

  constructor(folder: string, options: UpdateOptions) {
    this.folder = folder;
    this.options = options;
  }

  isOurs(slot: Omit<Slot, 'file'>): boolean {
    return isSelected(slot, this.options) && isInShard(slot, this.options.shard);
  }

  private get parts(): SoundPart[] {
    return [...this.found.values()].filter((finding) => finding.is === 'part');
  }

  private async look({ file, station, month }: Slot): Promise<Finding | undefined> {
    if (exists(file)) this.found.set(file, await examine({ file, station, month }));
    else this.found.delete(file);
    return this.found.get(file);
  }

  async survey(evidence: Job['evidence']): Promise<void> {
    const findings: Finding[] = [];
    for (const slot of listingOf(this.folder).parts) findings.push(await examine(slot));
    for (const finding of sparingCopies(findings)) this.found.set(finding.file, finding);
    const other = this.parts.find(({ metadata }) => metadata.evidence !== evidence)?.metadata.evidence;
    if (other)
      throw new DataError({ file: this.folder }, `holds ${other} results.`, `Keep ${evidence} ones in another folder.`);
  }

  /** Makes the parts that are missing, damaged or stale. */
  async compute(orders: readonly Order[]): Promise<void> {
    const { prune, progress, threads = coreCount() } = this.options;
    // A part with kept days has no run's fingerprint. This spares finding again and again that nothing can be added.
    const settled = new FileCache<Outcome & { fingerprint: string }>(join(stateFolder(findWorkbook()), 'kept.json'), 1);
    const stale = orders.filter(({ file, fingerprint }) => {
      const [finding, known] = [this.found.get(file), prune ? undefined : settled.find(resolve(file))];
      if (!finding || finding.is === 'damaged') return true;
      const inTheWay = new DataError(
        { file },
        "is not this station's month, and is in its way.",
        'Move it out of the store.',
      );
      if (finding.is !== 'part') this.outcomes.set(file, failed(finding.is === 'foreign' ? inTheWay : finding.error));
      else if (known?.fingerprint === fingerprint) this.outcomes.set(file, known);
      else return finding.metadata.fingerprint !== fingerprint;
      return false;
    });
    if (stale.length === 0) return;
    requireRoomFor(stale, this.folder);
    let finished = 0;
    progress?.(0, stale.length);
    await runOrders(stale, threads, ({ file, fingerprint }, outcome) => {
      this.outcomes.set(file, outcome);
      if (!prune && !outcome.failure && outcome.short.length > 0) {
        const warnings = outcome.isWritten ? [] : outcome.warnings;
        faultOf(() => settled.set(resolve(file), { ...outcome, warnings, isWritten: false, fingerprint }));
      }
      progress?.(++finished, stale.length);
    });
    settled.save();
    for (const order of stale) await this.look(order);
  }

  /** Runs a step on a part, under its lock. A fault of the disk is a failure of the run, which goes on. */
  private async change(slot: Slot, step: () => Promise<void>): Promise<void> {
    await withPart(slot.file, step).catch((error) => void this.failures.push(failed(error).failure as string));
  }

  /** Damaged parts with no inputs would otherwise keep the whole store from being read. */
  async rescueOrphans(orphans: readonly Finding[]): Promise<void> {
    for (const orphan of orphans) {
      if (orphan.is === 'unreadable') this.warnings.push(orphan.error.message);
      if (orphan.is !== 'damaged') continue;
      await this.change(orphan, async () => {
        if ((await this.look(orphan))?.is !== 'damaged') return;
        const { isWhole, message } = await rescue(orphan.file);
        (isWhole ? this.warnings : this.failures).push(message);
        await this.look(orphan);
      });
    }
  }

  /** Removes the parts that have no inputs, or none of use. It comes last, and only after a run that went well. */
  async prune(orders: readonly Order[], orphans: readonly Finding[]): Promise<void> {
    const isVoid = ({ file }: Slot): boolean => this.outcomes.get(file)?.isVoid ?? false;
    const doomed = this.parts.filter((part) => isVoid(part) || orphans.some(({ file }) => file === part.file));
    const filled = new Set(this.parts.filter((part) => part.rows > 0 && !isVoid(part)).map(({ file }) => file));
    const hasFailed = this.failures.length > 0 || [...this.outcomes.values()].some(({ failure }) => failure);
    if (doomed.length > 0 && (hasFailed || (orders.length > 0 && !orders.some(({ file }) => filled.has(file))))) {
      this.failures.push(`No month was removed, since the run ${hasFailed ? 'failed' : 'gave no windows'}.`);
      return;
    }
    for (const part of doomed) {
      await this.change(part, async () => {
        const now = await this.look(part);
        // Another run has just added to it.
        if (now?.is !== 'part' || now.metadata.fingerprint !== part.metadata.fingerprint) return;
        removeFile(part.file);
        this.found.delete(part.file);
        this.removed++;
        const why = isVoid(part) ? 'its inputs give no windows' : 'its inputs are gone';
        this.pruned.push(
          printable(`${part.station} ${part.month}: removed with its ${counted(part.rows, 'window')}, since ${why}.`),
        );
      });
    }
  }

  /** Clears the drafts and locks that a killed run has left beside parts that needed no work. */
  async tidy(slots: readonly Slot[]): Promise<void> {
    for (const [folder, own] of groupBy(slots, ({ file }) => dirname(file))) {
      const names = isFolder(folder) ? namesIn(folder) : [];
      for (const { file } of own) {
        const isLeftOver = (name: string): boolean =>
          ['draft-', 'lock'].some((end) => name.startsWith(`.${basename(file)}.${end}`));
        if (names.some(isLeftOver)) await withPart(file, async () => undefined).catch(failed);
      }
    }
  }

  report(orders: readonly Order[], orphans: readonly Finding[]): UpdateReport {
    const { folder, found, parts, options } = this;
    const done = orders.map((order) => ({ ...order, short: [], warnings: [], ...this.outcomes.get(order.file) }));
    const isPruned = ({ isWritten }: Partial<Outcome>): boolean => Boolean(options.prune && isWritten);
    const served = done.filter((one) => found.get(one.file)?.is === 'part' && (one.isWritten || !one.failure));
    const files = new Set(served.map(({ file }) => file));
    const listing = listingOf(folder);
    const foreign = [...found.values()].filter(({ is }) => is === 'foreign').map(({ file }) => file);
    const mixture = describeMixture(parts);
    const stillDamaged = [...found.values()].flatMap((one) =>
      one.is === 'damaged' && isInShard(one, options.shard) ? [one.error.message] : [],
    );
    const warnings = [
      ...parts.flatMap(({ file, metadata }) => (files.has(file) ? metadata.warnings : [])),
      ...done.flatMap((one) => one.warnings),
      ...this.warnings,
      ...stillDamaged,
      ...absenceWarnings(listing, options),
      ...foreignWarnings([...listing.strays, ...foreign]),
      ...keptWarnings(
        served.filter((one) => !isPruned(one)),
        orphans.filter(({ file }) => found.get(file)?.is === 'part'),
      ),
      // The other shards may be at work on the rest.
      ...unevenness(parts.filter((part) => isInShard(part, options.shard))),
      ...(mixture ? [located({ file: folder }, `${mixture} They cannot be read together until they agree.`)] : []),
    ];
    return {
      folder,
      files: [...files],
      computed: served.filter(({ isWritten }) => isWritten).length,
      removed: this.removed,
      pruned: [...done.filter(isPruned).flatMap(prunedDays), ...this.pruned],
      warnings: [...new Set(warnings)],
      failures: [...new Set([...done.flatMap(({ failure }) => failure ?? []), ...this.failures])],
    };
  }

  /** This run's share of the store that it has no inputs for. */
  orphansAmong(orders: readonly Order[]): Finding[] {
    const files = new Set(orders.map(({ file }) => file));
    return [...this.found.values()].filter((one) => one.is !== 'foreign' && this.isOurs(one) && !files.has(one.file));
  }
}

/** Adds the results of some jobs to a store, and replaces what they make anew. Only `prune` takes anything away. */
export async function updateStore(
  folder: string,
  jobs: readonly Job[],
  settings: StoreSettings,
  options: UpdateOptions,
): Promise<UpdateReport> {
  const update = new Update(folder, options);
  await update.survey(jobs[0].evidence);
  const ours = jobs.filter((job) => update.isOurs(job));
  const orders = toOrders(ours, folder, settings, options.prune ?? false);
  const orphans = update.orphansAmong(orders);
  await update.tidy([...orders, ...orphans]);
  await update.compute(orders);
  await update.rescueOrphans(orphans);
  if (options.prune) await update.prune(orders, orphans);
  return update.report(orders, orphans);
}
