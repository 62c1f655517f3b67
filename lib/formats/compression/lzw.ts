import { grownBytes, spareBytes } from '../../platform/bytes.js';
import { damagedPacking, tooLarge } from '../../platform/size-limits.js';

const HEADER_BITS = 24;
const FIRST_WIDTH = 9;
const CLEAR_CODE = 256;

/** Unpacks Unix `compress` (.Z) data. The format has no checksum and no end mark, so a cut goes unseen here. */
export function uncompress(packed: Uint8Array, file: string, limitBytes: number): Uint8Array {
  const maxWidth = packed[2] & 0x1f;
  if (maxWidth < FIRST_WIDTH || maxWidth > 16) throw damagedPacking(file, 'no valid .Z header');
  const canClear = (packed[2] & 0x80) !== 0;
  const firstFreeCode = canClear ? CLEAR_CODE + 1 : CLEAR_CODE;

  // A dictionary entry is a stretch of what has been written already.
  const entryStart = new Uint32Array(1 << maxWidth);
  const entryLength = new Uint32Array(1 << maxWidth);
  let output = spareBytes(Math.min(limitBytes, 4 * packed.length));
  let written = 0;
  let previousStart = -1;
  let freeCode = firstFreeCode;
  let width = FIRST_WIDTH;
  let bit = HEADER_BITS;
  let widthStartBit = bit;

  // Codes come in groups of eight, and a change of width leaves the rest of its group unused.
  const changeWidth = (newWidth: number): void => {
    bit = widthStartBit + Math.ceil((bit - widthStartBit) / (8 * width)) * 8 * width;
    widthStartBit = bit;
    width = newWidth;
  };

  for (;;) {
    if (freeCode >= 1 << width && width < maxWidth) changeWidth(width + 1);
    if (bit + width > 8 * packed.length) return output.subarray(0, written);
    const byte = Math.floor(bit / 8);
    const window = packed[byte] | (packed[byte + 1] << 8) | (packed[byte + 2] << 16);
    const code = (window >> (bit - 8 * byte)) & ((1 << width) - 1);
    bit += width;

    if (canClear && code === CLEAR_CODE) {
      changeWidth(FIRST_WIDTH);
      freeCode = firstFreeCode;
      previousStart = -1;
      continue;
    }
    if (previousStart >= 0 && freeCode < 1 << maxWidth) {
      entryStart[freeCode] = previousStart;
      entryLength[freeCode++] = written - previousStart + 1;
    }
    if (code >= freeCode) throw damagedPacking(file, 'an unknown .Z code');

    const needed = written + (code < CLEAR_CODE ? 1 : entryLength[code]);
    if (needed > limitBytes) throw tooLarge(file, limitBytes);
    if (needed > output.length) output = grownBytes(output, Math.min(limitBytes, 2 * needed));
    previousStart = written;
    if (code < CLEAR_CODE) output[written++] = code;
    // Byte by byte, since the newest entry overlaps what is being written.
    else for (let from = entryStart[code]; written < needed; ) output[written++] = output[from++];
  }
}
