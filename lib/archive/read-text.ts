import { located } from '../core/errors.js';
import { guessText } from '../formats/code-pages.js';
import { unpack } from '../formats/compression/unpack.js';
import { plainText } from '../formats/text.js';
import { readBytes } from '../platform/files.js';

/** The text of a file, packed or not, and its name for messages. */
export function readText(file: string): { name: string; text: string; warnings: string[] } {
  const [first, ...others] = unpack(file, readBytes(file));
  const bytes = plainText(first.bytes);
  // Half a number is another number.
  const { text, doubt } = guessText(first.isCut ? bytes.subarray(0, bytes.lastIndexOf(0x0a) + 1) : bytes);
  const notes = [
    ...(doubt ? [doubt] : []),
    ...(first.isCut ? ['is cut short. What came before the cut is used.'] : []),
    ...(others.length > 0 ? ['holds several files, of which only the first is used.'] : []),
  ];
  return { name: first.file, text, warnings: [...first.warnings, ...notes.map((note) => located({ file }, note))] };
}
