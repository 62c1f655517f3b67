import { bytesToHex } from '@noble/hashes/utils.js';
import Bunzip from 'seek-bzip';

export { parse as parseCsv } from 'csv-parse/browser/esm/sync';

/** All that seek-bzip wants of Node's global Buffer: zeroed bytes that print as hexadecimal. */
class HexBytes extends Uint8Array {
  override toString(): string {
    return bytesToHex(this);
  }
}

export const bzip2: typeof Bunzip = {
  decode(...streams: Parameters<typeof Bunzip.decode>): void {
    const isLent = !('Buffer' in globalThis);
    if (isLent) Reflect.set(globalThis, 'Buffer', HexBytes);
    try {
      Bunzip.decode(...streams);
    } finally {
      if (isLent) Reflect.deleteProperty(globalThis, 'Buffer');
    }
  },
};

export type Hdf5 = typeof import('h5wasm');

/** The reader of NetCDF 4 is several times the size of the library, and is left out. */
export function loadHdf5(_where: 'disk' | 'memory'): Promise<Hdf5> | undefined {
  return undefined;
}
