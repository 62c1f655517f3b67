import { inflate } from '#platform/zlib';
import { viewOf } from './bytes.js';
import type { Inflated } from './size-limits.js';

export type { Inflated };

/** Room of the right size saves a copy. A stated size is only a hint: a cut file states nonsense. */
function roomFor(packed: Uint8Array, limitBytes: number, statedBytes: number): number {
  return statedBytes >= packed.length && statedBytes < limitBytes ? statedBytes + 64 : 1 << 20;
}

export function gunzip(packed: Uint8Array, file: string, limitBytes: number): Inflated {
  const statedBytes = packed.length >= 4 ? viewOf(packed).getUint32(packed.length - 4, true) : 0;
  return inflate('gzip', packed, file, limitBytes, roomFor(packed, limitBytes, statedBytes));
}

export function inflateRaw(packed: Uint8Array, file: string, limitBytes: number, statedBytes: number): Inflated {
  return inflate('raw', packed, file, limitBytes, roomFor(packed, limitBytes, statedBytes));
}
