/** What a CSS pixel stands for. */
export const SCREEN_DPI = 96;
export const PRINT_DPI = 300;

/** The picture that a page is to make of a figure. */
export interface ImageRequest {
  readonly format: 'svg' | 'png';
  readonly widthPx: number;
  readonly heightPx: number;
  readonly dpi: number;
}

/** The signature and the header chunk, which must come first. */
const PNG_OPENING_BYTES = 33;
const INCH_M = 0.0254;

function crc32(bytes: Uint8Array): number {
  let crc = ~0;
  for (const byte of bytes) {
    crc ^= byte;
    for (let bit = 0; bit < 8; bit++) crc = (crc >>> 1) ^ (crc & 1 ? 0xedb88320 : 0);
  }
  return ~crc >>> 0;
}

/** A browser's PNG does not say how large it is on paper. This adds the chunk that does, which journals check. */
export function withResolution(png: Uint8Array, dpi: number): Uint8Array<ArrayBuffer> {
  const chunk = new Uint8Array(21);
  const view = new DataView(chunk.buffer);
  view.setUint32(0, 9);
  chunk.set(new TextEncoder().encode('pHYs'), 4);
  for (const place of [8, 12]) view.setUint32(place, Math.round(dpi / INCH_M));
  chunk[16] = 1;
  view.setUint32(17, crc32(chunk.subarray(4, 17)));
  const whole = new Uint8Array(png.length + chunk.length);
  whole.set(png.subarray(0, PNG_OPENING_BYTES));
  whole.set(chunk, PNG_OPENING_BYTES);
  whole.set(png.subarray(PNG_OPENING_BYTES), PNG_OPENING_BYTES + chunk.length);
  return whole;
}
