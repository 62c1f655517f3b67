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
  const sign = bytes[at + 1];
  const tens = bytes[at + 2] - ZERO;
  const units = bytes[at + 3] - ZERO;
  const isExponent = (letter === 0x64 || letter === 0x65) && (sign === PLUS || sign === MINUS);
  if (!isExponent || tens >>> 0 > 9 || units >>> 0 > 9) return Number.NaN;
  return (sign === MINUS ? -1 : 1) * (10 * tens + units);
}

/** Correctly rounded, for a whole number of up to 15 digits and a power of up to 22. */
export function timesPowerOfTen(mantissa: number, power: number): number {
  if (power < -22) return Number(`${mantissa}e${power}`);
  return power < 0 ? mantissa / POWERS_OF_TEN[-power] : mantissa * POWERS_OF_TEN[power];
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

  const size = timesPowerOfTen(mantissa, power);
  return isNegative ? -size : size;
}

const ZEROS = 0x30303030;
const HIGH_HALVES = 0xf0f0f0f0 | 0;

/** Zero if all four bytes of a word are digits. */
function nonDigits(word: number): number {
  return ((word & HIGH_HALVES) ^ ZEROS) | (((word + 0x06060606) & HIGH_HALVES) ^ ZEROS);
}

/** The number that four digits make, the first being the word's lowest byte. */
function fourDigits(word: number): number {
  const digits = word & 0x0f0f0f0f;
  const pairs = (Math.imul(digits, 10) + (digits >>> 8)) & 0x00ff00ff;
  return 100 * (pairs & 0xff) + (pairs >>> 16);
}

/**
 * Reads an observation in the usual form into `values[index]`: 14 columns, with three decimals and at least four digits
 * before them. False for any other. It gives what {@link parseNumber} does, faster: most of a file's bytes are these,
 * so it takes four at a time.
 */
export function readObservation(words: DataView, from: number, values: Float64Array, index: number): boolean {
  const units = words.getInt32(from + 6, true);
  // The point becomes a zero, and anything else in its place no zero.
  const decimals = words.getInt32(from + 10, true) ^ (POINT ^ ZERO);
  if ((nonDigits(units) | nonDigits(decimals) | (decimals & 0x0f)) !== 0) return false;
  const middle = words.getInt32(from + 2, true);
  const isLong = nonDigits(middle) === 0;
  // What is left at the front are blanks, perhaps a minus, and digits.
  const end = isLong ? from + 2 : from + 6;
  let at = from;
  while (at < end && words.getUint8(at) === SPACE) at++;
  const isNegative = at < end && words.getUint8(at) === MINUS;
  if (isNegative) at++;
  let high = 0;
  for (; at < end; at++) {
    const digit = words.getUint8(at) - ZERO;
    if (digit >>> 0 > 9) return false;
    high = (10 * high + digit) | 0;
  }
  const tenThousands = isLong ? 1e4 * high + fourDigits(middle) : high;
  const size = (1e7 * tenThousands + (1000 * fourDigits(units) + fourDigits(decimals))) / 1000;
  values[index] = isNegative ? -size : size;
  return true;
}
