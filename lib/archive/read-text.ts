import { located } from '../core/errors.js';
import { unpack } from '../formats/compression/unpack.js';
import { decodeText, plainText } from '../formats/text.js';
import { isUtf8 } from '../platform/bytes.js';
import { readBytes } from '../platform/files.js';

/** The text of a file, packed or not, and its name for messages. */
export function readText(file: string): { name: string; text: string; warnings: string[] } {
  const [first, ...others] = unpack(file, readBytes(file));
  const bytes = plainText(first.bytes);
  const whole = decodeText(bytes);
  const notes = [
    ...(isUtf8(bytes) ? [] : ['is not UTF-8, and was read as Latin-1. If a name looks wrong, save it as UTF-8.']),
    ...(first.isCut ? ['is cut short. What came before the cut is used.'] : []),
    ...(others.length > 0 ? ['holds several files, of which only the first is used.'] : []),
  ];
  // Half a number is another number.
  const text = first.isCut ? whole.slice(0, whole.lastIndexOf('\n') + 1) : whole;
  return { name: first.file, text, warnings: [...first.warnings, ...notes.map((note) => located({ file }, note))] };
}
