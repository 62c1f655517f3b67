import { join } from 'node:path';
import { dataFolders, findWorkbook } from '../archive/workbook.js';
import { mapConcurrently } from '../core/concurrency.js';
import { HttpClient, type HttpSettings } from './http.js';
import { Ledger, nameOf } from './ledger.js';
import { addressesOf, isWebAddress, type Mirror, type Mirrors } from './mirrors.js';
import { refusalOf } from './verify.js';
import type { Want } from './wanted.js';

/** What a run would do. Making it touches no network. */
export interface Plan {
  readonly folder: string;
  readonly ledger: Ledger;
  readonly present: readonly Want[];
  readonly withoutMirror: readonly Want[];
  readonly pending: readonly { readonly want: Want; readonly addresses: readonly Mirror[] }[];
}

/** With no bytes and no faults, every mirror said that it has no such file. */
export interface Outcome {
  readonly want: Want;
  readonly bytes: number;
  readonly faults: readonly { readonly url: string; readonly reason: string }[];
}

export interface Listener {
  progress(done: number, total: number): void;
  notify(message: string): void;
}

const MAX_LISTED_FILES = 4;

export function planDownloads(
  wants: readonly Want[],
  mirrors: Mirrors,
  folder: string = join(dataFolders(findWorkbook())[0], 'downloads'),
): Plan {
  const ledger = new Ledger(folder);
  const present = new Set(wants.filter((want) => ledger.has(want)));
  const rest = wants
    .filter((want) => !present.has(want))
    .map((want) => ({ want, addresses: addressesOf(mirrors, want) }));
  return {
    ...{ folder, ledger, present: [...present] },
    withoutMirror: rest.filter(({ addresses }) => addresses.length === 0).map(({ want }) => want),
    pending: rest.filter(({ addresses }) => addresses.length > 0),
  };
}

/** Undefined if the bytes are no listing. */
function listedFiles(bytes: Buffer): Mirror[] | undefined {
  try {
    const urls: unknown[] = JSON.parse(bytes.toString()).map((entry: Mirror) => entry.url);
    return urls
      .filter(isWebAddress)
      .slice(0, MAX_LISTED_FILES)
      .map((url) => ({ url }));
  } catch {
    return undefined;
  }
}

async function download(
  want: Want,
  addresses: readonly Mirror[],
  client: HttpClient,
  ledger: Ledger,
): Promise<Outcome> {
  const faults: Outcome['faults'][number][] = [];
  const queue = [...addresses];
  for (let next = queue.shift(); next; next = queue.shift()) {
    const { url, listing } = next;
    const { bytes, fault } = await client.get(url);
    if (fault) faults.push({ url, reason: fault });
    if (!bytes) continue;
    if (listing) {
      const listed = listedFiles(bytes);
      if (listed) queue.unshift(...listed);
      else faults.push({ url, reason: 'the answer is not a list of files' });
      continue;
    }
    const reason = refusalOf(want, nameOf(url), bytes);
    if (reason) {
      faults.push({ url, reason });
      continue;
    }
    ledger.keep(want, url, bytes);
    return { want, bytes: bytes.length, faults };
  }
  return { want, bytes: 0, faults };
}

/** Gets each pending file from the first mirror that has it whole. */
export async function runDownloads(plan: Plan, settings: HttpSettings, listener: Listener): Promise<Outcome[]> {
  const client = new HttpClient(settings, listener.notify);
  let [done, isStopped] = [0, false];
  try {
    return await mapConcurrently(plan.pending, settings.connections, async ({ want, addresses }) => {
      if (isStopped) return { want, bytes: 0, faults: [] };
      const outcome = await download(want, addresses, client, plan.ledger);
      listener.progress(++done, plan.pending.length);
      return outcome;
    });
  } finally {
    // A full disk must stop the other connections too.
    isStopped = true;
    await client.close();
  }
}
