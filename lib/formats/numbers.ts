import { latin1Text } from '../platform/bytes.js';

export const SPACE = 0x20;
export const MINUS = 0x2d;
export const ZERO = 0x30;
export const POINT = 0x2e;
const PLUS = 0x2b;

/** What {@link parseNumber} gives for text that is not a number. Blank text gives NaN. */
export const MALFORMED: number = Number.POSITIVE_INFINITY;

// Every power of ten up to 10²² is exact, so one multiplication or division by it rounds correctly.
const POWERS_OF_TEN = Float64Array.from({ length: 23 }, (_, power) => Number(`1e${power}`));
const FORTRAN_NUMBER = /^[+-]?(\d+\.?\d*|\.\d+)([de][+-]?\d+)?$/i;

export function isBlank(bytes: Uint8Array, from: number, to: number): boolean {
  for (let at = from; at < to; at++) if (bytes[at] !== SPACE) return false;
  return true;
}

function parseSlowly(bytes: Uint8Array, from: number, to: number): number {
  const text = latin1Text(bytes, from, to).trim();
  if (text === '') return Number.NaN;
  const value = FORTRAN_NUMBER.test(text) ? Number(text.replace(/d/i, 'e')) : MALFORMED;
  return Number.isFinite(value) ? value : MALFORMED;
}

/** The exponent of `D+03` or `e-12`; NaN for any other form. */
function twoDigitExponent(bytes: Uint8Array, at: number): number {
  const letter = bytes[at] | 0x20;
  const [sign, tens, units] = [bytes[at + 1], bytes[at + 2] - ZERO, bytes[at + 3] - ZERO];
  const isExponent = (letter === 0x64 || letter === 0x65) && (sign === PLUS || sign === MINUS);
  if (!isExponent || tens >>> 0 > 9 || units >>> 0 > 9) return Number.NaN;
  return (sign === MINUS ? -1 : 1) * (10 * tens + units);
}

/** A number as Fortran writes it, with or without a leading zero or a D exponent, read straight from bytes. */
export function parseNumber(bytes: Uint8Array, from: number, to: number): number {
  let at = from;
  while (at < to && bytes[at] === SPACE) at++;
  if (at >= to) return Number.NaN;
  const isNegative = bytes[at] === MINUS;
  if (isNegative) at++;

  const first = at;
  let mantissa = 0;
  let point = -1;
  for (; at < to; at++) {
    const digit = bytes[at] - ZERO;
    if (digit >>> 0 <= 9) mantissa = mantissa * 10 + digit;
    else if (bytes[at] === POINT && point < 0) point = at;
    else break;
  }
  const digits = at - first - (point < 0 ? 0 : 1);
  let power = point < 0 ? 0 : point + 1 - at;
  if (at < to) power += at + 4 === to ? twoDigitExponent(bytes, at) : Number.NaN;
  if (digits === 0 || digits > 15 || !(Math.abs(power) <= 22)) return parseSlowly(bytes, from, to);

  const size = power < 0 ? mantissa / POWERS_OF_TEN[-power] : mantissa * POWERS_OF_TEN[power];
  return isNegative ? -size : size;
}

/**
 * An observation in the usual form, 14 columns with three decimals, or NaN for any other. It gives what
 * {@link parseNumber} does, faster: most of a file's bytes are these, and two small integers beat one long float.
 */
export function parseObservation(bytes: Uint8Array, from: number): number {
  if (bytes[from + 10] !== POINT) return Number.NaN;
  let at = from;
  while (bytes[at] === SPACE) at++;
  const isNegative = bytes[at] === MINUS;
  if (isNegative) at++;
  let high = 0;
  let low = 0;
  // Any byte that is no digit makes this negative.
  let check = 0;
  for (; at < from + 5; at++) {
    const digit = bytes[at] - ZERO;
    check |= digit | (9 - digit);
    high = (10 * high + digit) | 0;
  }
  for (; at < from + 10; at++) {
    const digit = bytes[at] - ZERO;
    check |= digit | (9 - digit);
    low = (10 * low + digit) | 0;
  }
  const tenths = bytes[from + 11] - ZERO;
  const hundredths = bytes[from + 12] - ZERO;
  const thousandths = bytes[from + 13] - ZERO;
  check |= tenths | (9 - tenths) | hundredths | (9 - hundredths) | thousandths | (9 - thousandths);
  if (check < 0) return Number.NaN;
  const size = (1e8 * high + (1000 * low + 100 * tenths + 10 * hundredths + thousandths)) / 1000;
  return isNegative ? -size : size;
}
