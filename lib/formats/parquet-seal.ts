import { bytesOf, crc32, hasText, lastIndexOfText, latin1Text } from '../platform/bytes.js';

// The seal is one entry of a Parquet file's footer. It is found in the bytes, with no parsing, so that it vouches for
// the footer too. Every later format must keep it: it is how this release tells a later format from damage.
export const SEAL_KEY = 'ionobook.checksum';
const MARK = 'crc32-of-file:';
const DIGITS = 8;

function checksumText(content: string | Uint8Array): string {
  return crc32(content).toString(16).padStart(DIGITS, '0');
}

/** The seal of a file that is yet to be written. The second checksum lets its metadata be trusted if the rest is not. */
export function blankSeal(metadataText: string): string {
  return `${MARK}${'0'.repeat(DIGITS)} ${metadataMark(metadataText)}`;
}

export function metadataMark(metadataText: string): string {
  return `crc32-of-metadata:${checksumText(metadataText)}`;
}

/** The checksum that a file states and the one that all its other bytes have. Undefined if it has no seal. */
function checksums(bytes: Uint8Array): { offset: number; stated: string; found: string } | undefined {
  const offset = lastIndexOfText(bytes, MARK) + MARK.length;
  if (offset < MARK.length) return undefined;
  const found = crc32(bytes.subarray(offset + DIGITS), crc32(bytes.subarray(0, offset)));
  const stated = latin1Text(bytes, offset, offset + DIGITS);
  return { offset, stated, found: found.toString(16).padStart(DIGITS, '0') };
}

/** Fills in the blank seal of a file. */
export function seal(bytes: Uint8Array): Uint8Array {
  const { offset, found } = checksums(bytes) as NonNullable<ReturnType<typeof checksums>>;
  bytes.set(bytesOf(found), offset);
  return bytes;
}

export function sealOf(bytes: Uint8Array): 'whole' | 'broken' | 'none' {
  const sums = checksums(bytes);
  if (!sums) return 'none';
  return sums.stated === sums.found ? 'whole' : 'broken';
}

/** Whether a damaged file still states the checksum of a whole one, and so was that file. */
export function hasSealOf(damaged: Uint8Array, whole: Uint8Array): boolean {
  return hasText(damaged, `${MARK}${checksums(whole)?.stated}`);
}
