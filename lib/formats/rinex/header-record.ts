import type { Lines } from '../lines.js';
import { decodeText } from '../text.js';

/** One line of a RINEX header. */
export interface HeaderRecord {
  readonly label: string;
  /** Columns 1 to 60. */
  readonly content: string;
  /** The same, not yet decoded. */
  readonly bytes: Uint8Array;
}

export const END_OF_HEADER = 'END OF HEADER';
/** The comment by which a file of ours says that it is no measurement. */
export const SIMULATED_COMMENT = 'SIMULATED DATA, NOT A MEASUREMENT';
const LABEL_COLUMN = 60;

/**
 * The current line as a header record, if its label is one of `labels`. The label is looked for by name, and not
 * only in column 61: UTF-8 accents move it or not, as the writer counted bytes or characters.
 */
export function headerRecord(lines: Lines, labels: readonly string[]): HeaderRecord | undefined {
  const text = lines.text().trimEnd();
  const label = labels.find((known) => text.startsWith(known, LABEL_COLUMN) || text.endsWith(known));
  if (label === undefined) return undefined;
  const labelStart = text.startsWith(label, LABEL_COLUMN) ? LABEL_COLUMN : text.length - label.length;
  const bytes = lines.slice(0, labelStart);
  return { label, content: decodeText(bytes).padEnd(LABEL_COLUMN), bytes };
}

/** Whether a line has a label where a header line does. No epoch line or record has two letters there. */
export function hasLabel(lines: Lines): boolean {
  return /^(# |[A-Z]{2})/.test(lines.text(LABEL_COLUMN, LABEL_COLUMN + 2));
}

/** Whether a line opens a header. Files that were joined end to end have one in the middle. */
export function opensHeader(lines: Lines): boolean {
  return lines.text(LABEL_COLUMN, 80).includes('RINEX VERS');
}

export function isComment(lines: Lines): boolean {
  return lines.text(LABEL_COLUMN, 80).trimEnd() === 'COMMENT';
}

/** Reads to the end of a header, and hands over each record that has one of the labels. */
export function readHeader(lines: Lines, labels: readonly string[], take: (record: HeaderRecord) => void): void {
  const wanted = [...labels, END_OF_HEADER];
  while (lines.next()) {
    const record = headerRecord(lines, wanted);
    if (record?.label === END_OF_HEADER) return;
    if (record) take(record);
  }
  throw lines.fault(`the file ends with no ${END_OF_HEADER} line.`, 'It is cut short or damaged: download it again.');
}

/** A year of RINEX 2, where 80 to 99 are 19xx. */
export function fullYear(year: number): number {
  if (year >= 100) return year;
  return year + (year >= 80 ? 1900 : 2000);
}
