import { join } from 'node:path';
import { gunzipSync, gzipSync } from 'node:zlib';
import { requireWritable } from '#platform/writable';
import type { PublicFile } from '../archive/public-files.js';
import { mapConcurrently } from '../core/concurrency.js';
import { dayNumber } from '../core/time.js';
import { readBytes, removeDrafts, sha256, writeBytes } from '../platform/files.js';
import type { Fault, Listener } from './download.js';
import { HttpClient, type HttpSettings } from './http.js';
import type { Mirrors } from './mirrors.js';
import type { Want } from './wanted.js';

// Pinned public copies of real files. Their checksums are known beforehand, so they need no ledger.

export interface CopyOutcome {
  readonly file: PublicFile;
  readonly isKept: boolean;
  readonly faults: readonly Fault[];
}

/** Whether a folder has a file, just as its public copy is. */
export function holdsCopy(folder: string, file: PublicFile): boolean {
  try {
    const bytes = readBytes(join(folder, file.path));
    return sha256(file.isKeptGzipped ? gunzipSync(bytes, { maxOutputLength: file.bytes }) : bytes) === file.sha256;
  } catch {
    // Absent or damaged: it is fetched again.
    return false;
  }
}

export function addressesOfCopy({ copies = [] }: Mirrors, { copy }: PublicFile): string[] {
  return copies.map(({ url }) => url.split('{PATH}').join(copy));
}

/** What the providers' archives would have in place of a file, if anything. */
export function standInFor({ archive }: PublicFile): Want | undefined {
  if (!archive) return undefined;
  const { product, station, date } = archive;
  const isYearly = product === 'omni' || product === 'flares';
  return { product, station, days: [dayNumber(date), dayNumber(isYearly ? `${date.slice(0, 4)}-12-31` : date)] };
}

async function downloadCopy(
  file: PublicFile,
  urls: readonly string[],
  folder: string,
  client: HttpClient,
): Promise<CopyOutcome> {
  const faults: Fault[] = [];
  for (const url of urls) {
    const { bytes, fault } = await client.get(url);
    if (!bytes || sha256(bytes) !== file.sha256) {
      faults.push({ url, reason: fault ?? (bytes ? 'the answer has the wrong SHA-256' : 'there is no such file') });
      continue;
    }
    const path = join(folder, file.path);
    removeDrafts([path]);
    writeBytes(path, file.isKeptGzipped ? gzipSync(bytes, { level: 1 }) : bytes);
    return { file, isKept: true, faults };
  }
  return { file, isKept: false, faults };
}

/** Gets each file from the first address whose answer has its checksum. Nothing else is kept. */
export async function downloadCopies(
  files: readonly PublicFile[],
  { folder, mirrors, settings }: { folder: string; mirrors: Mirrors; settings: HttpSettings },
  listener: Listener,
): Promise<CopyOutcome[]> {
  requireWritable(
    folder,
    files.reduce((sum, { bytes }) => sum + bytes, 0),
  );
  const client = new HttpClient(settings, listener.notify);
  let [done, isStopped] = [0, false];
  try {
    return await mapConcurrently(files, settings.connections, async (file): Promise<CopyOutcome> => {
      if (isStopped) return { file, isKept: false, faults: [] };
      const outcome = await downloadCopy(file, addressesOfCopy(mirrors, file), folder, client);
      listener.progress(++done, files.length);
      return outcome;
    });
  } finally {
    // A full disk must stop the other connections too.
    isStopped = true;
    await client.close();
  }
}
