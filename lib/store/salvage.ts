import { counted, located, shortList, shortName } from '../core/errors.js';
import { describeDays } from '../core/time.js';
import { metadataMark } from '../formats/parquet-seal.js';
import { hasText } from '../platform/bytes.js';
import { moveFile, readBytes, sha256, writeTogether } from '../platform/files.js';
import { type Day, encodeDays, type Origin, originOf } from './days.js';
import { MEASURES, ParquetFile } from './format.js';
import { asideOf } from './layout.js';
import type { PartMetadata } from './metadata.js';
import { checksumOf, takeRows } from './rows.js';

/** What can still be trusted in a damaged part. */
export interface Salvage {
  readonly bytes: Uint8Array;
  /** Undefined if it is damaged too, or has no checksum. Then nothing is known of what the part held. */
  readonly metadata?: PartMetadata;
  readonly days: readonly Day[];
  readonly lost: readonly Origin[];
}

/** The metadata of a damaged part, if its own checksum vouches for it. */
export function trustedMetadata(bytes: Uint8Array): PartMetadata | undefined {
  try {
    const text = new ParquetFile(bytes).metadataText ?? '';
    return hasText(bytes, metadataMark(text)) ? JSON.parse(text) : undefined;
  } catch {
    return undefined;
  }
}

export async function salvage(bytes: Uint8Array): Promise<Salvage> {
  const metadata = trustedMetadata(bytes);
  const [days, lost]: [Day[], Origin[]] = [[], []];
  if (!metadata?.days) return { bytes, days, lost };
  const all = await new ParquetFile(bytes).read(MEASURES).catch(() => undefined);
  let firstRow = 0;
  for (const record of metadata.days) {
    const rows = Array.from({ length: record.rows }, (_, i) => firstRow + i);
    firstRow += record.rows;
    const [origin, columns] = [originOf(record, metadata), all && takeRows(all, rows)];
    if (columns && checksumOf(columns) === record.crc32) days.push({ ...origin, columns });
    else lost.push(origin);
  }
  return { bytes, metadata, days, lost };
}

/** Says that a damaged part was set aside, and what that cost as far as is known. */
export function lossMessage(file: string, { bytes, metadata }: Salvage, lostDays: readonly number[]): string {
  const loss = metadata
    ? `${counted(lostDays.length, 'day')} could not be rebuilt whole: ${shortList(describeDays(lostDays).split(', '), 4)}`
    : 'it is not known which days it held';
  const text = `was damaged, and ${loss}. It is kept as ${shortName(asideOf(file, bytes))}. Put back a copy of it, or process its inputs.`;
  return located({ file }, text);
}

/** Replaces a damaged part, and keeps the damaged bytes beside it. */
export function writeBesideDamage(file: string, { bytes }: Salvage, replacement: Uint8Array): void {
  writeTogether([
    [asideOf(file, bytes), [bytes]],
    [file, [replacement]],
  ]);
}

/** Mends a damaged part that has no inputs, as far as can be: its sound days stay, and the file is set aside. */
export async function rescue(file: string): Promise<{ isWhole: boolean; message: string }> {
  const found = await salvage(readBytes(file));
  const { bytes, metadata, days, lost } = found;
  const message = lossMessage(
    file,
    found,
    lost.map(({ day }) => day),
  );
  if (!metadata || days.length === 0) {
    moveFile(file, asideOf(file, bytes));
    return { isWhole: false, message };
  }
  if (lost.length > 0) {
    // With days missing, it must not pass for up to date when its inputs are back.
    writeBesideDamage(file, found, encodeDays({ ...metadata, fingerprint: sha256(bytes) }, days));
    return { isWhole: false, message };
  }
  writeTogether([[file, [encodeDays(metadata, days)]]]);
  return { isWhole: true, message: located({ file }, 'was damaged, but none of its values were, so it was mended.') };
}
