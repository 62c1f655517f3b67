import { DataError, located } from '../../core/errors.js';
import { latin1Text, nativeBytes } from '../../platform/bytes.js';
import { gunzip, type Inflated } from '../../platform/inflate.js';
import { tooLarge, unpackedLimitBytes } from '../../platform/size-limits.js';
import { usableMembers } from '../damage.js';
import { bunzip2, isBzip2 } from './bzip2.js';
import { uncompress } from './lzw.js';
import { isTar, readTar } from './tar.js';
import { zipMembers } from './zip.js';

/** A file with all its packing taken off. */
export interface Unpacked {
  /** The name for messages: `day.zip/brus3010.03o` for a member of an archive. */
  readonly file: string;
  readonly bytes: Uint8Array;
  /** The layers that were taken off, outermost first. */
  readonly compression: readonly string[];
  /** Whether a layer ended early. */
  readonly isCut: boolean;
  /** What was lost of the archives that it was in. */
  readonly warnings: readonly string[];
}

/** A file in an archive, not yet unpacked. */
interface Member {
  readonly name: string;
  unpack(file: string, limitBytes: number): Inflated;
}

const MAX_LAYERS = 3;
/** Each may have been unpacked to the size limit before its damage showed. */
const MAX_DAMAGED_MEMBERS = 20;
/** Folders, and what macOS adds. */
const NO_FILE = /\/$|^__MACOSX\/|(^|\/)(\.DS_Store$|\._)/;

/** Takes off a layer that holds one file, if that is what the bytes begin with. */
function takeOffStream(
  bytes: Uint8Array,
  file: string,
  limitBytes: number,
  enoughBytes?: number,
): [layer: string, content: Inflated] | undefined {
  if (bytes[0] === 0x1f && bytes[1] === 0x8b) return ['gzip', gunzip(bytes, file, limitBytes)];
  if (bytes[0] === 0x1f && bytes[1] === 0x9d)
    return ['compress', { bytes: uncompress(bytes, file, limitBytes), isCut: false }];
  return isBzip2(bytes) ? ['bzip2', bunzip2(bytes, file, limitBytes, enoughBytes)] : undefined;
}

function isZip(bytes: Uint8Array): boolean {
  return ['PK\x03\x04', 'PK\x05\x06'].includes(latin1Text(bytes, 0, 4));
}

/** Whether bytes begin as an archive of several files does. */
export function isArchive(bytes: Uint8Array): boolean {
  return isZip(bytes) || isTar(bytes);
}

function openArchive({ file, bytes }: Unpacked): { layer: string; members: Member[]; warnings: string[] } {
  if (isZip(bytes)) return { layer: 'zip', members: zipMembers(bytes, file), warnings: [] };
  const { members, isCut, isDamaged } = readTar(bytes);
  const notes = [
    ...(isDamaged ? ['a header in this tar archive is damaged, and its file is lost.'] : []),
    ...(isCut ? ['the file is cut short: this tar archive has no end mark. The files before the cut are used.'] : []),
  ];
  if (members.length === 0 && notes.length > 0)
    throw new DataError({ file }, 'is a tar archive that is cut short or damaged.', 'Download or copy it again.');
  return {
    layer: 'tar',
    members: members.map((member) => ({ name: member.name, unpack: (): Inflated => member })),
    warnings: notes.map((note) => located({ file }, note)),
  };
}

/** Takes off gzip, .Z, bzip2, zip and tar layers, told by their first bytes. An archive gives one result per file in it. */
export function unpack(file: string, bytes: Uint8Array): Unpacked[] {
  // One budget for all layers and members, so that nesting cannot multiply it.
  const limitBytes = unpackedLimitBytes(bytes.length);
  let spentBytes = 0;

  const descend = (outer: Unpacked, layer: string, content: Inflated): Unpacked[] => {
    // A tar archive packs nothing, and its members take no further memory.
    if (layer !== 'tar') spentBytes += content.bytes.length;
    if (spentBytes > limitBytes) throw tooLarge(file, limitBytes);
    const compression = [...outer.compression, layer];
    if (compression.length > MAX_LAYERS + Number(compression.includes('tar'))) {
      throw new DataError({ file }, `is packed more than ${MAX_LAYERS} times over.`, 'Unpack it yourself first.');
    }
    return open({ ...outer, bytes: content.bytes, compression, isCut: outer.isCut || content.isCut });
  };

  const open = (packed: Unpacked): Unpacked[] => {
    if (!isArchive(packed.bytes)) {
      const stream = takeOffStream(packed.bytes, packed.file, limitBytes);
      return stream ? descend(packed, ...stream) : [packed];
    }
    const { layer, members, warnings } = openArchive(packed);
    const files = members.filter(({ name }) => !NO_FILE.test(name));
    if (files.length === 0) throw new DataError(packed, `is a ${layer} archive with no file in it.`, 'Pack it again.');
    const openMember = (member: Member): Unpacked[] => {
      const name = `${packed.file}/${member.name}`;
      // An archive knows which of its members a cut has reached.
      return descend({ ...packed, file: name, isCut: false }, layer, member.unpack(name, limitBytes));
    };
    const { usable, skipped } = usableMembers(files, openMember, MAX_DAMAGED_MEMBERS);
    return usable.flat().map((one) => ({ ...one, warnings: [...one.warnings, ...warnings, ...skipped] }));
  };

  return open({ file, bytes: nativeBytes(bytes), compression: [], isCut: false, warnings: [] });
}

/** The first bytes of what some first bytes hold, under any gzip, .Z and bzip2. Of bzip2, `enoughBytes` at most. */
export function unpackOpening(file: string, opening: Uint8Array, enoughBytes: number): Uint8Array {
  let bytes = opening;
  for (let layers = 0; layers < MAX_LAYERS; layers++) {
    const stream = takeOffStream(bytes, file, unpackedLimitBytes(opening.length), enoughBytes);
    if (!stream) break;
    bytes = stream[1].bytes;
  }
  return bytes;
}
