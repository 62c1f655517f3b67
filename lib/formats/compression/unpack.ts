import { DataError } from '../../core/errors.js';
import { gunzip } from '../../platform/inflate.js';
import { tooLarge, unpackedLimitBytes } from '../../platform/size-limits.js';
import { uncompress } from './lzw.js';
import { zipMembers } from './zip.js';

/** A file with all its packing taken off. */
export interface Unpacked {
  /** The name for messages: `day.zip/brus3010.03o` for a member of an archive. */
  readonly file: string;
  readonly bytes: Buffer;
  /** The layers that were taken off, outermost first. */
  readonly compression: readonly string[];
  /** Whether a layer ended early. */
  readonly isCut: boolean;
}

const MAX_LAYERS = 3;

/** Takes off gzip, .Z and zip layers, told by their first bytes. A zip archive gives one result per file in it. */
export function unpack(file: string, bytes: Uint8Array): Unpacked[] {
  // One budget for all layers and members, so that nesting cannot multiply it.
  const limitBytes = unpackedLimitBytes(bytes.length);
  let spentBytes = 0;

  const open = (packed: Unpacked): Unpacked[] => {
    const magic = packed.bytes.toString('latin1', 0, 4);
    const inner = (layer: string, content: Buffer, isCut: boolean, name = packed.file): Unpacked[] => {
      spentBytes += content.length;
      if (spentBytes > limitBytes) throw tooLarge(file, limitBytes);
      const compression = [...packed.compression, layer];
      if (compression.length > MAX_LAYERS) {
        throw new DataError({ file }, `is packed more than ${MAX_LAYERS} times over.`, 'Unpack it yourself first.');
      }
      return open({ file: name, bytes: content, compression, isCut: packed.isCut || isCut });
    };

    if (magic.startsWith('\x1f\x8b')) {
      const content = gunzip(packed.bytes, packed.file, limitBytes);
      return inner('gzip', content.bytes, content.isCut);
    }
    if (magic.startsWith('\x1f\x9d'))
      return inner('compress', uncompress(packed.bytes, packed.file, limitBytes), false);
    if (magic !== 'PK\x03\x04' && magic !== 'PK\x05\x06') return [packed];

    const members = zipMembers(packed.bytes, packed.file);
    if (members.length === 0) throw new DataError(packed, 'is a zip archive with no file in it.', 'Pack it again.');
    return members.flatMap((member) => {
      const name = `${packed.file}/${member.name}`;
      const content = member.unpack(name, limitBytes);
      return inner('zip', content.bytes, content.isCut, name);
    });
  };

  return open({
    file,
    bytes: Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length),
    compression: [],
    isCut: false,
  });
}
