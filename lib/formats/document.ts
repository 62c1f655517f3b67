import { DataError, located } from '../core/errors.js';
import { type Unpacked, unpack } from './compression/unpack.js';
import { type Identity, identify } from './identify.js';
import { Lines } from './lines.js';
import { plainText } from './text.js';

/** An unpacked text file of a known kind, ready for its reader. */
export interface GnssDocument extends Identity {
  readonly file: string;
  readonly compression: readonly string[];
  readonly warnings: readonly string[];
  /** Fresh lines, standing at the version line. */
  lines(): Lines;
}

function toDocument(unpacked: Unpacked): GnssDocument {
  const text = plainText(unpacked.bytes);
  const open = (): [Identity, Lines] => {
    const lines = new Lines(unpacked.file, text);
    return [identify(unpacked, lines), lines];
  };
  const cut = 'the compressed data ends early, as after a broken download. What came before the cut is used.';
  return {
    ...open()[0],
    file: unpacked.file,
    compression: unpacked.compression,
    warnings: unpacked.isCut ? [located(unpacked, cut)] : [],
    lines: (): Lines => open()[1],
  };
}

/** The GNSS files in some bytes: one, unless they are a zip archive. Other members of an archive get a warning. */
export function openDocuments(file: string, bytes: Uint8Array): GnssDocument[] {
  const documents: GnssDocument[] = [];
  const faults: DataError[] = [];
  for (const member of unpack(file, bytes)) {
    try {
      documents.push(toDocument(member));
    } catch (error) {
      if (!(error instanceof DataError)) throw error;
      faults.push(error);
    }
  }
  if (documents.length === 0) throw faults[0];
  const skipped = faults.map((fault) => located(fault, `${fault.reason} It was skipped.`));
  return documents.map((document) => ({ ...document, warnings: [...document.warnings, ...skipped] }));
}
