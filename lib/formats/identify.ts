import { DataError } from '../core/errors.js';
import { latin1Text } from '../platform/bytes.js';
import type { Unpacked } from './compression/unpack.js';
import { indexFormatOf } from './indices/index-file.js';
import type { Lines } from './lines.js';

/** What a file is, told from its first lines. */
export interface Identity {
  readonly kind: 'observation' | 'navigation' | 'sp3' | 'ionex' | 'dcb' | 'bias-sinex' | 'indices';
  /** `2.11`, `3.04`, an SP3 letter, or the name of a format of indices. */
  readonly version: string;
  /** The version of the Hatanaka compression, if there is any. */
  readonly hatanaka?: string;
}

const WHAT_WE_READ = 'Give a RINEX observation file, a RINEX navigation file or an SP3 orbit file.';
const UNPACK_IT = 'Unpack it yourself: only gzip, .Z, bzip2, zip and tar are read.';

/** Files that people mistake for ours: how each begins, what it is, and what to do. */
const OTHER_FILES: readonly (readonly [opening: RegExp, reason: string, remedy: string])[] = [
  [
    /^\s*<(!doctype|html|head|body|\?xml|!--|h1|title|meta|script)/i,
    'is an HTML or XML page, not GNSS data.',
    "A failed download often saves the server's error or login page: download the file again.",
  ],
  [/^version https:\/\/git-lfs/, 'is a Git LFS pointer, not the data itself.', 'Run "git lfs pull".'],
  [/^.*ANTEX VERSION/, 'is an ANTEX file of antenna calibrations.', WHAT_WE_READ],
  [/^\xfd7zXZ/, 'is packed with xz.', UNPACK_IT],
  [/^7z\xbc\xaf/, 'is a 7-Zip archive.', UNPACK_IT],
  [/^Rar!/, 'is a RAR archive.', UNPACK_IT],
  [/^\x28\xb5\x2f\xfd/, 'is packed with Zstandard.', UNPACK_IT],
];

const OTHER_RINEX: Readonly<Record<string, string>> = { M: 'meteorological data', C: 'clock data' };

function identifyRinex(lines: Lines, hatanaka: string | undefined): Identity {
  const version = lines.tryNumber(0, 9);
  if (!(version >= 2 && version < 5)) {
    const reason = `is RINEX version "${lines.text(0, 9).trim()}"; versions 2, 3 and 4 are read.`;
    throw lines.fault(reason, 'Convert it to one of those.');
  }
  const type = lines.text(20, 21).toUpperCase();
  if (type === 'O') return { kind: 'observation', version: version.toFixed(2), hatanaka };
  // RINEX 2 has a file type for each constellation's messages.
  const isNavigation = /^[NGHELJ]$/.test(type) || /NAV/i.test(lines.text(20, 60));
  if (isNavigation && !hatanaka) return { kind: 'navigation', version: version.toFixed(2) };
  throw lines.fault(`is a RINEX file of ${OTHER_RINEX[type] ?? `type "${type}"`}.`, WHAT_WE_READ);
}

/** Tells a file by its content, and leaves the lines at its version line. */
export function identify(unpacked: Unpacked, lines: Lines): Identity {
  do {
    if (lines.next()) continue;
    const reason = unpacked.isCut ? 'is cut short before any data.' : 'is empty.';
    throw new DataError(unpacked, reason, 'Download or copy the file again.');
  } while (lines.isBlank());

  const first = lines.text();
  // Version a began with no letter.
  if (/^#[a-d][PV ]\d{4}|^# [PV ]\d{4}( [ \d]\d){4} [ \d]\d\.\d/.test(first))
    return { kind: 'sp3', version: first[1].trim() || 'a' };
  if (first.includes('RINEX VERSION / TYPE')) return identifyRinex(lines, undefined);
  if (first.includes('CRINEX VERS')) {
    const hatanaka = first.slice(0, 9).trim();
    if (!/^[13]\.\d$/.test(hatanaka)) {
      throw lines.fault(`is Hatanaka version "${hatanaka}"; versions 1 and 3 are read.`, 'Expand it with CRX2RNX.');
    }
    lines.advance();
    lines.advance();
    return identifyRinex(lines, hatanaka);
  }

  if (first.includes('IONEX VERSION')) return { kind: 'ionex', version: first.slice(0, 8).trim() };
  if (first.startsWith('%=BIA')) return { kind: 'bias-sinex', version: first.slice(6, 10) };
  const indexFormat = indexFormatOf(lines);
  if (indexFormat) return { kind: 'indices', version: indexFormat.name };

  const opening = latin1Text(lines.bytes, 0, 1024);
  const dcb = /^DIFFERENTIAL \(([PC]\d-[PC]\d)\) CODE BIASES/m.exec(opening);
  if (dcb) return { kind: 'dcb', version: dcb[1] };
  const other = OTHER_FILES.find(([pattern]) => pattern.test(opening));
  if (other) throw new DataError(unpacked, other[1], other[2]);
  throw lines.fault('is neither RINEX nor SP3, nor a file of biases or indices that we know.', WHAT_WE_READ);
}
