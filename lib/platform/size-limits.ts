import { DataError } from '../core/errors.js';

/** Unpacked bytes, and whether the packed stream stopped before its end. */
export interface Inflated {
  readonly bytes: Uint8Array;
  readonly isCut: boolean;
}

/** The most that one file may hold, packed or unpacked. A 1 Hz day of all constellations is 0.7 to 1.5 GB. */
export const MAX_FILE_BYTES = 2_000_000_000;

// RINEX packs by a factor of 3 to 15. Far beyond that is a bomb, and is refused long before it reaches the limit.
const MAX_EXPANSION = 100;
const ALWAYS_ALLOWED_BYTES = 32_000_000;

/** The most that a packed file of this size may unpack to. */
export function unpackedLimitBytes(packedBytes: number): number {
  return Math.min(MAX_FILE_BYTES, Math.max(ALWAYS_ALLOWED_BYTES, MAX_EXPANSION * packedBytes));
}

/** Ends the reading of a whole archive, and not only of the member that it was found in. */
export class SizeLimitError extends DataError {}

export function tooLarge(file: string, limitBytes: number): DataError {
  if (limitBytes >= MAX_FILE_BYTES) {
    const reason = `holds more than ${MAX_FILE_BYTES / 1e9} GB, the size limit for one file.`;
    return new SizeLimitError({ file }, reason, 'Split it into hourly files and pass them all.');
  }
  const reason = `unpacks to more than ${MAX_EXPANSION} times its size, which is past the limit and unlike any GNSS file.`;
  return new SizeLimitError({ file }, reason, 'If you trust it, unpack it yourself and pass the result.');
}

export function damagedPacking(file: string, detail: string): DataError {
  return new DataError({ file }, `the compressed data is damaged (${detail}).`, 'Download or copy the file again.');
}
