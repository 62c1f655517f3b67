import { join } from 'node:path';
import { requireWritable } from '#platform/writable';
import { dataFolders, findWorkbook } from '../archive/workbook.js';
import { mapConcurrently } from '../core/concurrency.js';
import { DAY_S } from '../core/time.js';
import { utf8Text } from '../platform/bytes.js';
import { HttpClient, type HttpSettings } from './http.js';
import { Ledger, nameOf } from './ledger.js';
import { addressesOf, isWebAddress, lacksLongName, type Mirror, type Mirrors } from './mirrors.js';
import { roughBytes } from './size.js';
import { type Verdict, verdictOn } from './verify.js';
import type { Want } from './wanted.js';

/** A file to ask for. */
export interface Pending {
  readonly want: Want;
  readonly addresses: readonly Mirror[];
  /** What an earlier download of it holds, if that may not be all there is. */
  readonly held?: Verdict;
}

/** What a run would do. Making it touches no network. */
export interface Plan {
  readonly folder: string;
  readonly ledger: Ledger;
  readonly present: readonly Want[];
  readonly withoutMirror: readonly Want[];
  readonly pending: readonly Pending[];
  readonly roughBytes: number;
  /** Those that some mirrors would be asked for only under the station's long name. */
  readonly lackingLongName: readonly Want[];
}

export interface Fault {
  readonly url: string;
  readonly reason: string;
  /** It may only mean that this mirror has nothing to give. */
  readonly mayBeGap?: boolean;
}

export interface Outcome {
  readonly want: Want;
  /** `missing` is a gap in the archives; `failed` means that the file may be there. */
  readonly result: 'downloaded' | 'unchanged' | 'missing' | 'failed';
  readonly bytes: number;
  readonly faults: readonly Fault[];
  /** What the file that we now hold lacks. */
  readonly shortfall?: string;
}

export interface Listener {
  progress(done: number, total: number): void;
  notify(message: string): void;
}

const MAX_LISTED_FILES = 4;

/** Whether a want is there already, or else what an earlier download of it holds. */
function stateOf(want: Want, ledger: Ledger): { isPresent: boolean; held?: Verdict } {
  const file = ledger.held(want);
  if (!file || (want.lastNeededDay === undefined && !want.systems)) return { isPresent: Boolean(file) };
  const held = verdictOn(want, file.name, file.bytes);
  if (held.refusal) return { isPresent: false };
  // A year that is not whole is asked for again after a day, as its last values are provisional.
  return { isPresent: !held.shortfall && !(held.mayGrow && file.ageMs > 1000 * DAY_S), held };
}

export function planDownloads(
  wants: readonly Want[],
  mirrors: Mirrors,
  folder: string = join(dataFolders(findWorkbook())[0], 'downloads'),
): Plan {
  const ledger = new Ledger(folder);
  const all = wants.map((want) => ({ want, addresses: addressesOf(mirrors, want), ...stateOf(want, ledger) }));
  const rest = all.filter(({ isPresent }) => !isPresent);
  const pending = rest.filter(({ addresses }) => addresses.length > 0);
  return {
    ...{ folder, ledger, pending },
    present: all.filter(({ isPresent }) => isPresent).map(({ want }) => want),
    withoutMirror: rest.filter(({ addresses }) => addresses.length === 0).map(({ want }) => want),
    roughBytes: pending.reduce((sum, { want, addresses }) => sum + roughBytes(want, addresses[0]), 0),
    lackingLongName: rest.map(({ want }) => want).filter((want) => lacksLongName(mirrors, want)),
  };
}

/** Undefined if the bytes are no listing. */
function listedFiles(bytes: Uint8Array): Mirror[] | undefined {
  try {
    const urls: unknown[] = JSON.parse(utf8Text(bytes)).map((entry: Mirror) => entry.url);
    return urls
      .filter(isWebAddress)
      .slice(0, MAX_LISTED_FILES)
      .map((url) => ({ url }));
  } catch {
    return undefined;
  }
}

/** Asks each mirror in turn until one has all that is wanted. Failing that, it keeps the fullest file. */
async function download({ want, addresses, held }: Pending, client: HttpClient, ledger: Ledger): Promise<Outcome> {
  const faults: Fault[] = [];
  const queue = [...addresses];
  let best: { url: string; bytes: Uint8Array; verdict: Verdict } | undefined;
  let hasAnswer = false;
  for (let next = queue.shift(); next; next = queue.shift()) {
    const { url, listing } = next;
    const { bytes, fault, isForbidden } = await client.get(url);
    // A file that a listing names does exist.
    if (fault) faults.push({ url, reason: fault, mayBeGap: isForbidden && addresses.includes(next) });
    if (!bytes) {
      hasAnswer ||= !fault;
      continue;
    }
    if (listing) {
      const listed = listedFiles(bytes);
      if (listed) queue.unshift(...listed);
      else faults.push({ url, reason: 'the answer is not a list of files' });
      hasAnswer ||= listed?.length === 0;
      continue;
    }
    const verdict = verdictOn(want, nameOf(url), bytes);
    hasAnswer ||= !verdict.refusal || Boolean(verdict.isVoid);
    if (verdict.refusal) faults.push({ url, reason: verdict.refusal, mayBeGap: verdict.isVoid });
    if (verdict.refusal || verdict.fullness <= (best?.verdict.fullness ?? -1)) continue;
    best = { url, bytes, verdict };
    if (!verdict.shortfall) break;
  }
  if (best && best.verdict.fullness >= (held?.fullness ?? 0)) {
    ledger.keep(want, best.url, best.bytes);
    return { want, result: 'downloaded', bytes: best.bytes.length, faults, shortfall: best.verdict.shortfall };
  }
  // Status 403 from all alike is more likely a firewall than a gap.
  const isGap = hasAnswer && faults.every(({ mayBeGap }) => mayBeGap);
  const result = !isGap ? 'failed' : held ? 'unchanged' : 'missing';
  return { want, result, bytes: 0, faults, shortfall: held?.shortfall };
}

/** Gets each pending file from the first mirror that has it whole. */
export async function runDownloads(plan: Plan, settings: HttpSettings, listener: Listener): Promise<Outcome[]> {
  requireWritable(plan.folder, plan.roughBytes);
  const client = new HttpClient(settings, listener.notify);
  let [done, isStopped] = [0, false];
  try {
    return await mapConcurrently(plan.pending, settings.connections, async (pending): Promise<Outcome> => {
      if (isStopped) return { want: pending.want, result: 'failed', bytes: 0, faults: [] };
      const outcome = await download(pending, client, plan.ledger);
      listener.progress(++done, plan.pending.length);
      return outcome;
    });
  } finally {
    // A full disk must stop the other connections too.
    isStopped = true;
    await client.close();
  }
}
