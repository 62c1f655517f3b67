// What we use of pako's inner modules, which have no types.

declare module 'pako/lib/zlib/zstream.js' {
  export default class ZStream {
    input: Uint8Array;
    next_in: number;
    avail_in: number;
    output: Uint8Array;
    next_out: number;
    avail_out: number;
    msg: string;
  }
}

declare module 'pako/lib/zlib/inflate.js' {
  import type ZStream from 'pako/lib/zlib/zstream.js';

  const zlib: {
    inflateInit2(stream: ZStream, windowBits: number): number;
    inflateReset(stream: ZStream): number;
    inflate(stream: ZStream, flush: number): number;
  };
  export default zlib;
}

declare module 'pako/lib/zlib/crc32.js' {
  export default function crc32(previous: number, bytes: Uint8Array, count: number, from: number): number;
}

/** The build fills this with the small files of the package that the library reads, by their paths from its root. */
declare module 'shipped-files' {
  const texts: Record<string, string>;
  export default texts;
}
