import zlib from 'pako/lib/zlib/inflate.js';
import ZStream from 'pako/lib/zlib/zstream.js';
import { grownBytes } from '../bytes.js';
import { damagedPacking, type Inflated, tooLarge } from '../size-limits.js';

// pako is a port of zlib, so its faults have the same words as Node's. We drive its stream ourselves, as its
// wrapper has no bound on the output.

const [OK, STREAM_END, NO_PROGRESS] = [0, 1, -5];
const SYNC_FLUSH = 2;
const WINDOW_BITS = { gzip: 15 + 16, raw: -15 };

export function inflate(
  kind: 'gzip' | 'raw',
  packed: Uint8Array,
  file: string,
  limitBytes: number,
  roomBytes: number,
): Inflated {
  const stream = Object.assign(new ZStream(), { input: packed, avail_in: packed.length });
  stream.output = new Uint8Array(Math.min(roomBytes, limitBytes + 1));
  zlib.inflateInit2(stream, WINDOW_BITS[kind]);
  for (;;) {
    stream.avail_out = stream.output.length - stream.next_out;
    const status = zlib.inflate(stream, SYNC_FLUSH);
    if (![OK, STREAM_END, NO_PROGRESS].includes(status)) throw damagedPacking(file, stream.msg);
    if (stream.next_out > limitBytes) throw tooLarge(file, limitBytes);
    // Zeros may pad the end; anything else must be a further member.
    if (status === STREAM_END && kind === 'gzip' && packed[stream.next_in] > 0) zlib.inflateReset(stream);
    else if (status !== STREAM_END && stream.avail_out === 0)
      stream.output = grownBytes(stream.output, Math.min(limitBytes + 1, 2 * stream.output.length));
    else return { bytes: stream.output.subarray(0, stream.next_out), isCut: status !== STREAM_END };
  }
}
