import { printParseErrorCode } from 'jsonc-parser';
import { DataError } from '../core/errors.js';
import { parseJson } from '../formats/json.js';
import { decodeText, plainText } from '../formats/text.js';
import { readBytes } from '../platform/files.js';

const MAX_JSON_BYTES = 400_000_000;

/** A file of JSON, which may have comments and trailing commas. A syntax error names its line. */
export function readJson(file: string): unknown {
  const bytes = plainText(readBytes(file));
  if (bytes.length > MAX_JSON_BYTES) throw new DataError({ file }, 'is too large for a JSON file.', 'Check the path.');
  const text = decodeText(bytes);
  if (text.trim() === '') throw new DataError({ file }, 'is empty.', 'Check the path.');
  const { value, errors } = parseJson(text);
  if (errors.length === 0) return value;
  const line = text.slice(0, errors[0].offset).split('\n').length;
  const detail = printParseErrorCode(errors[0].error)
    .replace(/\B[A-Z]/g, ' $&')
    .toLowerCase();
  throw new DataError({ file, line }, `is not valid JSON (${detail}).`, 'Check its commas, quotes and brackets.');
}
