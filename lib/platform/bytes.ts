import { lastIndexOfText, spareBytes } from '#platform/bytes';

export {
  bytesOf,
  crc32,
  isUtf8,
  joinBytes,
  lastIndexOfText,
  latin1Text,
  nativeBytes,
  sha256,
  utf8Text,
} from '#platform/bytes';
export { spareBytes };

export function hasText(bytes: Uint8Array, text: string): boolean {
  return lastIndexOfText(bytes, text) >= 0;
}

export function beginsWith(bytes: Uint8Array, opening: Uint8Array): boolean {
  return opening.length <= bytes.length && opening.every((byte, at) => bytes[at] === byte);
}

/** A copy with room for more. */
export function grownBytes(bytes: Uint8Array, count: number): Uint8Array {
  const grown = spareBytes(count);
  grown.set(bytes);
  return grown;
}

/** For numbers of several bytes. */
export function viewOf(bytes: Uint8Array): DataView {
  return new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
}
