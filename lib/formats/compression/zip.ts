import { DataError } from '../../core/errors.js';
import { crc32, lastIndexOfText, utf8Text, viewOf } from '../../platform/bytes.js';
import { type Inflated, inflateRaw } from '../../platform/inflate.js';
import { damagedPacking } from '../../platform/size-limits.js';

// Read here, on zlib, because we need what zip packages leave out: a bound on the output and the
// whole part of a cut archive.

/** One file in a zip archive, not yet unpacked. */
export interface ZipMember {
  readonly name: string;
  unpack(file: string, limitBytes: number): Inflated;
}

const LOCAL_HEADER = 0x04034b50;
const LOCAL_HEADER_BYTES = 30;
const DIRECTORY_ENTRY = 0x02014b50;
const DIRECTORY_ENTRY_BYTES = 46;
const DIRECTORY_END = 'PK\x05\x06';
const DIRECTORY_END_BYTES = 22;
const STORED = 0;
const DEFLATED = 8;
/** Stands for a size or offset that is given in a Zip64 field. */
const OVERFLOW = 0xffffffff;

interface Stated {
  readonly checksum: number;
  readonly packedBytes: number;
  readonly unpackedBytes: number;
}

function memberAt(archive: Uint8Array, archiveName: string, offset: number, stated?: Stated): ZipMember {
  const view = viewOf(archive);
  if (offset + LOCAL_HEADER_BYTES > archive.length || view.getUint32(offset, true) !== LOCAL_HEADER) {
    throw damagedPacking(archiveName, 'a zip entry is missing');
  }
  const nameEnd = offset + LOCAL_HEADER_BYTES + view.getUint16(offset + 26, true);
  const start = nameEnd + view.getUint16(offset + 28, true);
  const isEncrypted = (view.getUint16(offset + 6, true) & 1) !== 0;
  const method = view.getUint16(offset + 8, true);
  const packedBytes = stated?.packedBytes ?? (view.getUint32(offset + 18, true) || OVERFLOW);
  const packed = archive.subarray(start, start + packedBytes);

  const unpack = (file: string, limitBytes: number): Inflated => {
    if (isEncrypted || (method !== STORED && method !== DEFLATED)) {
      const reason = isEncrypted ? 'is protected by a password.' : `uses zip method ${method}, which is not read.`;
      throw new DataError({ file }, reason, 'Unpack it yourself and pass the result.');
    }
    const { bytes } =
      method === STORED ? { bytes: packed } : inflateRaw(packed, file, limitBytes, stated?.unpackedBytes ?? 0);
    if (stated && crc32(bytes) !== stated.checksum) throw damagedPacking(file, 'the zip checksum is wrong');
    return { bytes, isCut: !stated };
  };
  return { name: utf8Text(archive, offset + LOCAL_HEADER_BYTES, nameEnd), unpack };
}

/** The entries of a zip archive. Of a cut archive, the first. */
export function zipMembers(archive: Uint8Array, file: string): ZipMember[] {
  const [view, end] = [viewOf(archive), lastIndexOfText(archive, DIRECTORY_END)];
  if (end < 0 || end + DIRECTORY_END_BYTES > archive.length) return [memberAt(archive, file, 0)];

  const members: ZipMember[] = [];
  let entry = view.getUint32(end + 16, true);
  if (entry === OVERFLOW) {
    throw new DataError({ file }, 'is a Zip64 archive, which is not read.', 'Unpack it yourself and pass the result.');
  }
  for (let left = view.getUint16(end + 10, true); left > 0; left--) {
    if (entry + DIRECTORY_ENTRY_BYTES > end || view.getUint32(entry, true) !== DIRECTORY_ENTRY) {
      throw damagedPacking(file, 'the zip directory is broken');
    }
    members.push(
      memberAt(archive, file, view.getUint32(entry + 42, true), {
        checksum: view.getUint32(entry + 16, true),
        packedBytes: view.getUint32(entry + 20, true),
        unpackedBytes: view.getUint32(entry + 24, true),
      }),
    );
    const textBytes = [28, 30, 32].reduce((sum, field) => sum + view.getUint16(entry + field, true), 0);
    entry += DIRECTORY_ENTRY_BYTES + textBytes;
  }
  return members;
}
