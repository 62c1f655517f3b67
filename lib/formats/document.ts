import { located } from '../core/errors.js';
import { type Unpacked, unpack } from './compression/unpack.js';
import { usableMembers } from './damage.js';
import { type Identity, identify } from './identify.js';
import { Lines } from './lines.js';
import { netcdfVersion } from './netcdf/file.js';
import { plainText } from './text.js';

/** An unpacked file of a known kind, ready for its reader. */
export interface GnssDocument extends Identity {
  readonly file: string;
  readonly compression: readonly string[];
  readonly warnings: readonly string[];
  /** Fresh lines, standing at the version line. */
  lines(): Lines;
}

export function toDocument(unpacked: Unpacked): GnssDocument {
  const text = netcdfVersion(unpacked.bytes) ? unpacked.bytes : plainText(unpacked.bytes);
  const open = (): [Identity, Lines] => {
    const lines = new Lines(unpacked.file, text);
    return [identify(unpacked, lines), lines];
  };
  const cut = 'the compressed data ends early, as after a broken download. What came before the cut is used.';
  return {
    ...open()[0],
    file: unpacked.file,
    compression: unpacked.compression,
    warnings: [...unpacked.warnings, ...(unpacked.isCut ? [located(unpacked, cut)] : [])],
    lines: (): Lines => open()[1],
  };
}

/** The GNSS files in some bytes: one, unless they are an archive. Other members of an archive get a warning. */
export function openDocuments(file: string, bytes: Uint8Array): GnssDocument[] {
  const { usable, skipped } = usableMembers(unpack(file, bytes), toDocument);
  return usable.map((document) => ({ ...document, warnings: [...document.warnings, ...skipped] }));
}
