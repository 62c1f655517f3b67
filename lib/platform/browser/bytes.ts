import { sha256 as digest } from '@noble/hashes/sha2.js';
import { bytesToHex } from '@noble/hashes/utils.js';
import updateCrc32 from 'pako/lib/zlib/crc32.js';

// What each of these does is told in ../node/bytes.ts.

/** Arguments that any engine takes in one call. */
const MAX_ARGUMENTS = 8192;

const encoder = new TextEncoder();
const decoder = new TextDecoder('utf-8', { ignoreBOM: true });
const strictDecoder = new TextDecoder('utf-8', { fatal: true });

export function isUtf8(bytes: Uint8Array): boolean {
  try {
    strictDecoder.decode(bytes);
    return true;
  } catch {
    return false;
  }
}

export function crc32(content: string | ArrayBufferView, previous = 0): number {
  const bytes =
    typeof content === 'string'
      ? bytesOf(content)
      : new Uint8Array(content.buffer, content.byteOffset, content.byteLength);
  return updateCrc32(previous, bytes, bytes.length, 0) >>> 0;
}

export function nativeBytes(bytes: Uint8Array): Uint8Array {
  return bytes;
}

export function spareBytes(count: number): Uint8Array {
  return new Uint8Array(count);
}

export function bytesOf(text: string): Uint8Array {
  return encoder.encode(text);
}

export function joinBytes(parts: readonly Uint8Array[]): Uint8Array {
  const joined = new Uint8Array(parts.reduce((sum, part) => sum + part.length, 0));
  let at = 0;
  for (const part of parts) {
    joined.set(part, at);
    at += part.length;
  }
  return joined;
}

/** A browser's own decoder of this name is Windows-1252, which differs in 27 characters. */
export function latin1Text(bytes: Uint8Array, from = 0, to: number = bytes.length): string {
  let text = '';
  for (let at = from; at < Math.min(to, bytes.length); at += MAX_ARGUMENTS)
    text += Reflect.apply(String.fromCharCode, undefined, bytes.subarray(at, Math.min(to, at + MAX_ARGUMENTS)));
  return text;
}

export function utf8Text(bytes: Uint8Array, from?: number, to?: number): string {
  return decoder.decode(bytes.subarray(from, to));
}

export function lastIndexOfText(bytes: Uint8Array, text: string): number {
  const wanted = bytesOf(text);
  for (let at = bytes.length - wanted.length; at >= 0; at--)
    if (bytes[at] === wanted[0] && wanted.every((byte, i) => bytes[at + i] === byte)) return at;
  return -1;
}

export function sha256(content: string | Uint8Array): string {
  return bytesToHex(digest(typeof content === 'string' ? bytesOf(content) : content));
}
