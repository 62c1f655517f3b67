import { DataError } from '../../core/errors.js';
import { crc32 } from '../../platform/bytes.js';
import { type Inflated, inflateRaw } from '../../platform/inflate.js';
import { damagedPacking } from '../../platform/size-limits.js';

// Read here, on Node's zlib, because we need what zip packages leave out: a bound on the output and the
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
const DIRECTORY_END = Buffer.from('PK\x05\x06', 'latin1');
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

function memberAt(archive: Buffer, archiveName: string, offset: number, stated?: Stated): ZipMember {
  if (offset + LOCAL_HEADER_BYTES > archive.length || archive.readUInt32LE(offset) !== LOCAL_HEADER) {
    throw damagedPacking(archiveName, 'a zip entry is missing');
  }
  const nameEnd = offset + LOCAL_HEADER_BYTES + archive.readUInt16LE(offset + 26);
  const start = nameEnd + archive.readUInt16LE(offset + 28);
  const isEncrypted = (archive.readUInt16LE(offset + 6) & 1) !== 0;
  const method = archive.readUInt16LE(offset + 8);
  const packedBytes = stated?.packedBytes ?? (archive.readUInt32LE(offset + 18) || OVERFLOW);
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
  return { name: archive.toString('utf8', offset + LOCAL_HEADER_BYTES, nameEnd), unpack };
}

/** The entries of a zip archive. Of a cut archive, the first. */
export function zipMembers(archive: Buffer, file: string): ZipMember[] {
  const end = archive.lastIndexOf(DIRECTORY_END);
  if (end < 0 || end + DIRECTORY_END_BYTES > archive.length) return [memberAt(archive, file, 0)];

  const members: ZipMember[] = [];
  let entry = archive.readUInt32LE(end + 16);
  if (entry === OVERFLOW) {
    throw new DataError({ file }, 'is a Zip64 archive, which is not read.', 'Unpack it yourself and pass the result.');
  }
  for (let left = archive.readUInt16LE(end + 10); left > 0; left--) {
    if (entry + DIRECTORY_ENTRY_BYTES > end || archive.readUInt32LE(entry) !== DIRECTORY_ENTRY) {
      throw damagedPacking(file, 'the zip directory is broken');
    }
    members.push(
      memberAt(archive, file, archive.readUInt32LE(entry + 42), {
        checksum: archive.readUInt32LE(entry + 16),
        packedBytes: archive.readUInt32LE(entry + 20),
        unpackedBytes: archive.readUInt32LE(entry + 24),
      }),
    );
    const textBytes = [28, 30, 32].reduce((sum, field) => sum + archive.readUInt16LE(entry + field), 0);
    entry += DIRECTORY_ENTRY_BYTES + textBytes;
  }
  return members;
}
