import { counted, DataError, located, shortList } from '../core/errors.js';
import { withScratchColumns } from '../core/slabs.js';
import { describeDays } from '../core/time.js';
import { hasSealOf } from '../formats/parquet-seal.js';
import { beginsWith, hasText } from '../platform/bytes.js';
import { readBytes, sha256, writeBytes } from '../platform/files.js';
import { exists } from '../platform/folders.js';
import { type Day, encodeDays, storedDays } from './days.js';
import { MEASURES } from './format.js';
import { failed, type Order, type Outcome } from './job.js';
import { mergeDays, type Offer, shortDays, shortfallOf } from './merge.js';
import { differences, type PartMetadata } from './metadata.js';
import { computeMonth } from './month.js';
import { DamageError, Part } from './part.js';
import { lossMessage, type Salvage, salvage, writeBesideDamage } from './salvage.js';

interface Stored {
  readonly metadata?: PartMetadata;
  readonly days: readonly Day[];
  readonly damage?: Salvage;
}

async function storedIn(file: string): Promise<Stored> {
  if (!exists(file)) return { days: [] };
  const bytes = readBytes(file);
  try {
    const part = await Part.open(file, bytes);
    return { metadata: part.metadata, days: storedDays(part.metadata, await part.read(MEASURES)) };
  } catch (error) {
    if (!(error instanceof DamageError)) throw error;
    const damage = await salvage(bytes);
    return { ...damage, damage };
  }
}

/** The header of the first page is within these bytes, and counts the rows. */
const TELLING_BYTES = 64;

/** Whether a file with no trusted metadata shows in some other way that it was the same as a new one. */
function wasSameAs(damaged: Uint8Array, bytes: Uint8Array, fingerprint: string): boolean {
  const isStart = damaged.length >= TELLING_BYTES && beginsWith(bytes, damaged);
  return isStart || hasText(damaged, fingerprint) || hasSealOf(damaged, bytes);
}

/** Writes a part over a damaged one, which is kept unless all that it held is known to be back. */
function mend(order: Order, damage: Salvage, offer: Offer, bytes: Uint8Array): Pick<Outcome, 'warnings' | 'failure'> {
  const { file, fingerprint, source } = order;
  const lost = damage.lost.filter((origin) => shortfallOf(origin, offer)).map(({ day }) => day);
  if ('scenario' in source || (damage.metadata ? lost.length === 0 : wasSameAs(damage.bytes, bytes, fingerprint))) {
    writeBytes(file, bytes);
    return { warnings: [located({ file }, 'was damaged, and has been rebuilt.')] };
  }
  writeBesideDamage(file, damage, bytes);
  const message = lossMessage(file, damage, lost);
  if (damage.metadata || offer.days.length === 0) return { warnings: [], failure: message };
  return { warnings: [`${message} ${counted(offer.days.length, 'day')} could be rebuilt.`] };
}

function conflict({ file }: Order, how: string, short: Outcome['short']): DataError {
  const days = shortList(describeDays(short.map(({ day }) => day)).split(', '), 4);
  return new DataError(
    { file },
    `was left as it is: it was made with other settings (${how}), and the inputs of ${days} are not all there to make it anew.`,
    'Use its settings, bring the inputs back, write to another store, or give those days up with --prune.',
  );
}

function carryOut(order: Order, { metadata, days: stored, damage }: Stored): Outcome {
  const { file, prune } = order;
  // Another run may have made it while this one waited.
  if (!damage && metadata?.fingerprint === order.fingerprint) return { isWritten: false, short: [], warnings: [] };

  const computed = computeMonth(order);
  const how = metadata && stored.length > 0 ? differences(metadata, order) : '';
  const given = [...order.inputs.values()].map(({ stamp: _, ...input }) => input);
  const offer = { ...computed, given, hasSameSettings: how === '' };
  // The simulator always makes a whole month, and it replaces only its own.
  const isSimulatorsOwn = metadata?.climate !== undefined;
  const short =
    isSimulatorsOwn && 'scenario' in order.source
      ? []
      : isSimulatorsOwn
        ? stored.map(({ day }) => ({ day, why: 'unknown' as const, isGone: true }))
        : shortDays(stored, offer);
  const unwritten = { isWritten: false, short, warnings: computed.run.warnings };
  const keeps = short.length > 0 && (!prune || computed.days.length === 0);
  if (keeps && computed.days.length === 0 && !damage) return { ...unwritten, isVoid: prune };
  if (keeps && how) throw conflict(order, how, short);

  const days = keeps ? mergeDays(stored, offer, short) : computed.days;
  const isKnown = ({ day, crc32 }: Day): boolean => stored.some((one) => one.day === day && one.crc32 === crc32);
  if (keeps && !damage && days.every(isKnown)) return unwritten;
  // What holds more than its inputs give is equal to no other part.
  const fingerprint = keeps ? sha256(`${order.fingerprint} ${metadata?.fingerprint}`) : order.fingerprint;
  const bytes = encodeDays({ ...order, fingerprint, inputs: given, run: computed.run }, days);
  const done = { isWritten: true, short: prune && keeps ? [] : short };
  if (damage) return { ...done, ...mend(order, damage, offer, bytes) };
  writeBytes(file, bytes);
  return { ...done, warnings: [] };
}

/** Computes a station's month and puts it into its part of the store, which the caller has locked. */
export async function storeMonth(order: Order): Promise<Outcome> {
  const work = (stored: Stored): Outcome =>
    // A real month has no bound on its size, so its memory is not held for the next.
    'scenario' in order.source ? withScratchColumns(() => carryOut(order, stored)) : carryOut(order, stored);
  return storedIn(order.file).then(work).catch(failed);
}
