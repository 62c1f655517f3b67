import { basename, dirname, join } from '#platform/paths';
import { programDigest } from '#platform/program-digest';
import { requireFolder } from '#platform/writable';
import { FileCache } from '../archive/file-cache.js';
import { findWorkbook, stateFolder } from '../archive/workbook.js';
import { groupBy } from '../core/columns.js';
import { faultOf } from '../core/errors.js';
import { readBytes, sha256, sizeOf, stampOf } from '../platform/files.js';
import { exists, isLink } from '../platform/folders.js';
import type { StoreSettings } from '../tec/settings.js';
import { type FileInputs, type Job, type Order, WORKER_FILE } from './job.js';
import { partFile } from './layout.js';

/** Jobs with the checksums of their inputs. A file that cannot be read is left out, with a warning. */
export function toOrders(jobs: readonly Job[], folder: string, settings: StoreSettings, prune: boolean): Order[] {
  const checksums = new FileCache<string>(join(stateFolder(findWorkbook()), 'checksums.json'), 1);
  const program = programDigest(WORKER_FILE);
  const orders = jobs.map((job): Order => {
    const inputs = new Map<string, { file: string; sha256: string; stamp: string }>();
    const warnings = [...job.warnings];
    const isReadable = (path: string): boolean => {
      const fault = faultOf(() => {
        const stamp = stampOf(path);
        inputs.set(path, { file: basename(path), sha256: checksums.get(path, () => sha256(readBytes(path))), stamp });
      });
      if (fault) warnings.push(`Left out ${fault.message}`);
      return !fault;
    };
    const readable = ({ observationFiles, orbitFiles, biasFiles }: FileInputs): FileInputs => ({
      observationFiles: observationFiles.filter(isReadable),
      orbitFiles: orbitFiles.filter(isReadable),
      biasFiles: biasFiles.filter(isReadable),
    });
    const source = 'scenario' in job.source ? job.source : readable(job.source);
    const content = 'scenario' in source ? source : [...inputs.values()].map((input) => [input.file, input.sha256]);
    const fingerprint = sha256(
      JSON.stringify([program, settings, job.station, job.month, content, job.climate, warnings]),
    );
    const file = partFile(folder, job.station, job.month);
    return { ...job, source, warnings, settings, inputs, program, fingerprint, file, prune };
  });
  checksums.save();
  return orders;
}

/** A little under what a whole day takes in windows of 15 minutes above 20°, so as not to refuse what would fit. */
const DAY_BYTES = 25_000;

/** Throws unless the disk can take the parts of some orders. */
export function requireRoomFor(orders: readonly Order[], folder: string): void {
  const neededBytes = (own: readonly Order[]): number => {
    let [growth, draft] = [0, 0];
    for (const { file, days, settings } of own) {
      const stored = exists(file) ? sizeOf(file) : 0;
      const skyShare = Math.min(1, ((90 - settings.cutoffDeg) / 70) ** 2);
      growth += Math.max(0, days * DAY_BYTES * (15 / settings.windowMin) * skyShare - stored);
      // A part is written beside the one that it replaces.
      draft = Math.max(draft, stored);
    }
    return growth + draft;
  };
  // A station's folder may be on another disk, or be read-only alone.
  const byFolder = groupBy(orders, ({ file }) => [dirname(file)].find((own) => exists(own) || isLink(own)) ?? folder);
  for (const [own, its] of byFolder) requireFolder(own, neededBytes(its));
  if (byFolder.size > 1) requireFolder(folder, neededBytes(orders.filter(({ file }) => !isLink(dirname(file)))));
}
