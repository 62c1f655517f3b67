import { isBzip2 } from '../formats/compression/bzip2.js';
import { isArchive, unpackOpening } from '../formats/compression/unpack.js';
import { peek, readBytes } from '../platform/files.js';

const BZIP2_OPENING_BYTES = 262_144;

/** The first bytes of a file under its packing, which tell its kind. Undefined for an archive, which must be read whole. */
export function peekInside(file: string, opening: Uint8Array = peek(file)): Uint8Array | undefined {
  // Nothing comes out of bzip2 before a whole block has gone in, and that is more than a peek.
  const bytes = unpackOpening(file, isBzip2(opening) ? readBytes(file) : opening, BZIP2_OPENING_BYTES);
  return isArchive(bytes) ? undefined : bytes;
}
