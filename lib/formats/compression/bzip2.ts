import { bzip2 } from '#platform/packages';
import { grownBytes, latin1Text, spareBytes } from '../../platform/bytes.js';
import type { Inflated } from '../../platform/inflate.js';
import { damagedPacking, tooLarge } from '../../platform/size-limits.js';

/** Thrown through the decoder, which has no other way to be stopped. */
class Stop extends Error {}

/** Whether bytes begin as a bzip2 stream does. */
export function isBzip2(bytes: Uint8Array): boolean {
  return /^BZh[1-9]/.test(latin1Text(bytes, 0, 4));
}

/**
 * Unpacks bzip2 data of one or more streams, as parallel packers write. Of cut data it gives the whole blocks, each of
 * up to 900 kB. With `enoughBytes` it stops there, as if the data were cut.
 */
export function bunzip2(
  packed: Uint8Array,
  file: string,
  limitBytes: number,
  enoughBytes: number = Number.POSITIVE_INFINITY,
): Inflated {
  const mostBytes = Math.min(limitBytes, enoughBytes);
  let output = spareBytes(Math.min(mostBytes, 4 * packed.length));
  let [taken, written] = [0, 0];
  const readByte = (): number => {
    if (taken === packed.length) throw new Stop();
    return packed[taken++];
  };
  const read = (target: Uint8Array, offset: number, length: number): number => {
    for (let i = 0; i < length; i++) target[offset + i] = readByte();
    return length;
  };
  const writeByte = (byte: number): void => {
    if (written === output.length) {
      if (written === mostBytes) throw written === enoughBytes ? new Stop() : tooLarge(file, limitBytes);
      output = grownBytes(output, Math.min(mostBytes, 2 * written));
    }
    output[written++] = byte;
  };

  try {
    // Zeros may pad the end; anything else must be a further stream.
    do bzip2.decode({ readByte, read }, { writeByte });
    while (packed.subarray(taken).some((byte) => byte !== 0));
  } catch (error) {
    if (error instanceof Stop) return { bytes: output.subarray(0, written), isCut: true };
    if (!(error instanceof TypeError)) throw error;
    throw damagedPacking(file, /CRC/.test(error.message) ? 'the bzip2 checksum is wrong' : 'no valid bzip2 block');
  }
  return { bytes: output.subarray(0, written), isCut: false };
}
