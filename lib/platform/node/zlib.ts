import { constants, gunzipSync, inflateRawSync } from 'node:zlib';
import { damagedPacking, type Inflated, tooLarge } from '../size-limits.js';

/** Unpacks gzip, with all its members and checksums, or a bare deflate stream. It starts with `roomBytes` of room. */
export function inflate(
  kind: 'gzip' | 'raw',
  packed: Uint8Array,
  file: string,
  limitBytes: number,
  roomBytes: number,
): Inflated {
  const inflater = kind === 'gzip' ? gunzipSync : inflateRawSync;
  const attempt = (finishFlush: number): Buffer | undefined => {
    try {
      return inflater(packed, { maxOutputLength: limitBytes, chunkSize: roomBytes, finishFlush });
    } catch (error) {
      const { code, message } = error as NodeJS.ErrnoException;
      if (code === 'Z_BUF_ERROR') return undefined;
      throw code === 'ERR_BUFFER_TOO_LARGE' ? tooLarge(file, limitBytes) : damagedPacking(file, message);
    }
  };
  const whole = attempt(constants.Z_FINISH);
  return { bytes: whole ?? attempt(constants.Z_SYNC_FLUSH) ?? Buffer.alloc(0), isCut: !whole };
}
