import { printable } from '../core/errors.js';

/** Text as one CSV field. An apostrophe goes before anything that a spreadsheet would run as a formula. */
export function csvText(text: string): string {
  const inert = printable(text).replace(/^(?=\s*[=+\-@])/, "'");
  return /[",;]/.test(inert) ? `"${inert.replaceAll('"', '""')}"` : inert;
}

/** A number as one CSV field; an unknown one is left empty. */
export function csvNumber(value: number, decimals: number): string {
  return Number.isFinite(value) ? value.toFixed(decimals).replace(/^-(?=[0.]*$)/, '') : '';
}
