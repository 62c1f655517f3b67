import { UsageError } from '../core/errors.js';
import { geodeticToEcefM, type Vector3 } from '../core/geodesy.js';
import type { Arguments } from './command.js';

/** The position that a flag gives, if it is there: as X,Y,Z, or as latitude, longitude and height. */
export function positionFrom({ flags }: Arguments, flag: string): Vector3 | undefined {
  const [text] = flags.get(flag) ?? [];
  if (text === undefined) return undefined;
  const numbers = text
    .trim()
    .split(/\s*,\s*|\s+/)
    .map((word) => (word === '' ? Number.NaN : Number(word)));
  const [first, second, third] = numbers;
  if (numbers.length === 3 && numbers.every(Number.isFinite)) {
    // No place on the ground is this near the Earth's centre, so the two forms cannot be confused.
    if (Math.hypot(first, second, third) > 100_000) return [first, second, third];
    if (Math.abs(first) <= 90 && Math.abs(second) <= 360 && Math.abs(third) < 20_000 && numbers.some(Boolean))
      return geodeticToEcefM({ latDeg: first, lonDeg: second, heightM: third });
  }
  throw new UsageError(
    `--${flag} must be X,Y,Z in metres, such as 4027894,307046,4919475, or latitude and longitude in degrees and height in metres, such as 50.798,4.359,150; not ${JSON.stringify(text)}.`,
  );
}
