import { constants, gunzipSync, inflateRawSync, type ZlibOptions } from 'node:zlib';
import { damagedPacking, tooLarge } from './size-limits.js';

/** Unpacked bytes, and whether the packed stream stopped before its end. */
export interface Inflated {
  readonly bytes: Buffer;
  readonly isCut: boolean;
}

type Inflater = (packed: Buffer, options: ZlibOptions) => Buffer;

function inflate(inflater: Inflater, packed: Buffer, file: string, limitBytes: number, statedBytes: number): Inflated {
  // One chunk of the right size saves a copy. A stated size is only a hint: a cut file states nonsense.
  const isPlausible = statedBytes >= packed.length && statedBytes < limitBytes;
  const options = { maxOutputLength: limitBytes, chunkSize: isPlausible ? statedBytes + 64 : 1 << 20 };
  const attempt = (finishFlush: number): Buffer | undefined => {
    try {
      return inflater(packed, { ...options, finishFlush });
    } catch (error) {
      const { code, message } = error as NodeJS.ErrnoException;
      if (code === 'Z_BUF_ERROR') return undefined;
      throw code === 'ERR_BUFFER_TOO_LARGE' ? tooLarge(file, limitBytes) : damagedPacking(file, message);
    }
  };
  const whole = attempt(constants.Z_FINISH);
  return { bytes: whole ?? attempt(constants.Z_SYNC_FLUSH) ?? Buffer.alloc(0), isCut: !whole };
}

export function gunzip(packed: Buffer, file: string, limitBytes: number): Inflated {
  const statedBytes = packed.length >= 4 ? packed.readUInt32LE(packed.length - 4) : 0;
  return inflate(gunzipSync, packed, file, limitBytes, statedBytes);
}

export function inflateRaw(packed: Buffer, file: string, limitBytes: number, statedBytes: number): Inflated {
  return inflate(inflateRawSync, packed, file, limitBytes, statedBytes);
}
