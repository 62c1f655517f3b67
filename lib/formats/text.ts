import { bytesOf, isUtf8, joinBytes, latin1Text, utf8Text } from '../platform/bytes.js';

const LINE_FEED = 0x0a;
const CARRIAGE_RETURN = 0x0d;
const DOS_END_OF_FILE = 0x1a;
const SNIFF_BYTES = 4096;
// Below the longest string that V8 can hold.
const MAX_UTF16_BYTES = 500_000_000;

function fromUtf16(bytes: Uint8Array): Uint8Array | undefined {
  if (bytes.length > MAX_UTF16_BYTES) return undefined;
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return bytesOf(new TextDecoder('utf-16le').decode(bytes));
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return bytesOf(new TextDecoder('utf-16be').decode(bytes));
  return undefined;
}

/**
 * Undoes what editors and transfers do to a text file: a byte-order mark, UTF-16, old Mac line ends, and padding
 * at the end. CRLF stays, for the line reader to skip at no cost.
 */
export function plainText(raw: Uint8Array): Uint8Array {
  const bytes = fromUtf16(raw) ?? raw;
  const start = bytes[0] === 0xef && bytes[1] === 0xbb && bytes[2] === 0xbf ? 3 : 0;
  let end = bytes.length;
  while (end > start && (bytes[end - 1] === 0 || bytes[end - 1] === DOS_END_OF_FILE)) end--;
  const text = bytes.subarray(start, end);

  const opening = text.subarray(0, SNIFF_BYTES);
  if (opening.includes(LINE_FEED) || !opening.includes(CARRIAGE_RETURN)) return text;
  const copy = joinBytes([text]);
  for (let i = 0; i < copy.length; i++) if (copy[i] === CARRIAGE_RETURN) copy[i] = LINE_FEED;
  return copy;
}

/** Text that should be ASCII but may have accents: UTF-8 where it is valid as such, else Latin-1. */
export function decodeText(bytes: Uint8Array): string {
  return isUtf8(bytes) ? utf8Text(bytes) : latin1Text(bytes);
}
