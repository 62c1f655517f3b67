import { createHash } from 'node:crypto';

// All bytes here are Buffers, whose search is native, and the readers' loops are fastest on one kind of array.

export { isUtf8 } from 'node:buffer';
export { crc32 } from 'node:zlib';

/** The same memory, as the kind of array that this platform reads fastest. */
export function nativeBytes(bytes: Uint8Array): Buffer {
  return Buffer.isBuffer(bytes) ? bytes : Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
}

/** Room that the caller fills: what is in it at first is not defined. */
export function spareBytes(count: number): Uint8Array {
  return Buffer.allocUnsafe(count);
}

/** Text as UTF-8. */
export function bytesOf(text: string): Uint8Array {
  return Buffer.from(text);
}

export function joinBytes(parts: readonly Uint8Array[]): Uint8Array {
  return Buffer.concat(parts);
}

/** One character for each byte. */
export function latin1Text(bytes: Uint8Array, from?: number, to?: number): string {
  return nativeBytes(bytes).toString('latin1', from, to);
}

export function utf8Text(bytes: Uint8Array, from?: number, to?: number): string {
  return nativeBytes(bytes).toString('utf8', from, to);
}

/** Where some ASCII text last occurs, or -1. */
export function lastIndexOfText(bytes: Uint8Array, text: string): number {
  return nativeBytes(bytes).lastIndexOf(text);
}

export function sha256(content: string | Uint8Array): string {
  return createHash('sha256').update(content).digest('hex');
}
