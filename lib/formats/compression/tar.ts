import { latin1Text, utf8Text } from '../../platform/bytes.js';

// Read here, since tar packages are streams that neither work at once on bytes nor keep the whole part of a cut archive.

/** One file in a tar archive. */
export interface TarMember {
  readonly name: string;
  readonly bytes: Uint8Array;
  readonly isCut: boolean;
}

export interface TarArchive {
  readonly members: readonly TarMember[];
  /** Whether it stops before its end mark. */
  readonly isCut: boolean;
  /** Whether a header could not be read, which costs its file. */
  readonly isDamaged: boolean;
}

const BLOCK_BYTES = 512;
const CHECKSUM_AT = 148;
const CHECKSUM_END = 156;
/** Plain files, and contiguous and sparse ones. The rest are folders, links and notes on the entry that follows. */
const FILE_TYPES = ['', '0', '7', 'S'];

function textIn(bytes: Uint8Array, from = 0, to: number = bytes.length): string {
  return utf8Text(bytes, from, to).split('\0', 1)[0];
}

function octalIn(header: Uint8Array, from: number, to: number): number {
  const digits = textIn(header, from, to).trim();
  return /^[0-7]*$/.test(digits) ? Number.parseInt(`0${digits}`, 8) : Number.NaN;
}

function isHeader(block: Uint8Array): boolean {
  if (block.length < BLOCK_BYTES || !block.includes(0)) return false;
  const sum = block.reduce((total, byte, at) => total + (at >= CHECKSUM_AT && at < CHECKSUM_END ? 0x20 : byte), 0);
  return sum === octalIn(block, CHECKSUM_AT, CHECKSUM_END) && octalIn(block, 124, 136) >= 0;
}

/** The oldest archives have no mark, and are known by the checksum of their first header. */
export function isTar(bytes: Uint8Array): boolean {
  return /^ustar(\0| {2}\0)/.test(latin1Text(bytes, 257, 265)) || isHeader(bytes.subarray(0, BLOCK_BYTES));
}

function nameIn(header: Uint8Array): string {
  // GNU's mark ends in a blank, and has other things in this field.
  const folder = textIn(header, 257, 263) === 'ustar' ? textIn(header, 345, 500) : '';
  return (folder ? `${folder}/` : '') + textIn(header, 0, 100);
}

/** The files of a tar archive in the old, ustar, GNU or pax form. */
export function readTar(archive: Uint8Array): TarArchive {
  const members: TarMember[] = [];
  let longName: string | undefined;
  let [hasEnded, isDamaged] = [false, false];
  for (let at = 0; at + BLOCK_BYTES <= archive.length; ) {
    const header = archive.subarray(at, at + BLOCK_BYTES);
    at += BLOCK_BYTES;
    // Reading goes on past an end mark, for archives that were joined end to end.
    hasEnded = header.every((byte) => byte === 0);
    if (hasEnded) continue;
    if (!isHeader(header)) {
      [isDamaged, longName] = [true, undefined];
      continue;
    }
    const [size, type] = [octalIn(header, 124, 136), textIn(header, 156, 157)];
    const bytes = archive.subarray(at, at + size);
    at += Math.ceil(size / BLOCK_BYTES) * BLOCK_BYTES;
    if (type === 'L') longName = textIn(bytes.subarray(0, 4096));
    else if (type === 'x') longName = /^\d+ path=(.*)$/m.exec(utf8Text(bytes, 0, 65_536))?.[1];
    else {
      const name = (longName ?? nameIn(header)).replace(/^(\.?\/)+/, '');
      if (FILE_TYPES.includes(type)) members.push({ name, bytes, isCut: bytes.length < size });
      longName = undefined;
    }
  }
  return { members, isCut: !hasEnded, isDamaged };
}
