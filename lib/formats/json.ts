import { type ParseError, parse } from 'jsonc-parser';

/** JSON as people write it, with comments and trailing commas. */
export function parseJson(text: string): { value: unknown; errors: ParseError[] } {
  const errors: ParseError[] = [];
  return { value: parse(text, errors, { allowTrailingComma: true }), errors };
}
