import type { Lines } from './lines.js';
import { SPACE, ZERO } from './numbers.js';

const LETTER_A = 0x41;

/** The number of different keys: 26 letters, each with satellites 0 to 99. */
export const SATELLITE_KEYS = 2600;

const SYSTEM_NAMES: Readonly<Record<string, string>> = {
  G: 'GPS',
  R: 'GLONASS',
  E: 'Galileo',
  C: 'BeiDou',
  J: 'QZSS',
  I: 'NavIC',
  S: 'SBAS',
};

/** A three-character satellite id as a small integer, or -1. Old files leave the letter and the tens blank. */
export function satelliteKey(letter: number, tens: number, units: number, blankSystem = 'G'): number {
  const system = (letter === SPACE ? blankSystem.charCodeAt(0) : letter) - LETTER_A;
  const tensValue = tens === SPACE ? 0 : tens - ZERO;
  const unitsValue = units - ZERO;
  if (system >>> 0 > 25 || tensValue >>> 0 > 9 || unitsValue >>> 0 > 9) return -1;
  return 100 * system + 10 * tensValue + unitsValue;
}

/** The key of the satellite whose id starts at a column of `line`. A fault is reported at the current line of `file`. */
export function satelliteAt(line: Lines, column: number, blankSystem: string, file: Lines = line): number {
  const key = satelliteKey(line.byteAt(column), line.byteAt(column + 1), line.byteAt(column + 2), blankSystem);
  if (key < 0) throw file.fault(`"${line.text(column, column + 3)}" stands where a satellite should.`);
  return key;
}

/** The constellation letter of a key. */
export function systemOfKey(key: number): string {
  return String.fromCharCode(LETTER_A + Math.floor(key / 100));
}

/** `G07` for its key. */
export function satelliteOfKey(key: number): string {
  return systemOfKey(key) + String(key % 100).padStart(2, '0');
}

/** `GLONASS, Galileo` for the letters R and E. */
export function systemNames(letters: Iterable<string>): string {
  return [...letters].map((letter) => SYSTEM_NAMES[letter] ?? letter).join(', ');
}
