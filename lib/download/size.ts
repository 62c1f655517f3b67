import type { Mirror } from './mirrors.js';
import { PRODUCTS, type Want, yearOfDay } from './wanted.js';

/** From this year on, most receivers track several constellations and most archives have RINEX 3. */
const FIRST_MIXED_YEAR = 2016;
const MIXED_BYTES = { rinex2: 1_000_000, rinex3: 3_000_000, orbits: 1_200_000 };

/** The size to expect of a file, if it comes from a mirror. */
export function roughBytes({ product, days }: Want, { url, listing }: Mirror): number {
  if (product === 'orbits' && url.includes('_MN.')) return MIXED_BYTES.orbits;
  if (product !== 'observations') return PRODUCTS[product].bytes;
  const isRecent = yearOfDay(days[0]) >= FIRST_MIXED_YEAR;
  if (url.includes('_MO.') || (isRecent && listing)) return MIXED_BYTES.rinex3;
  return isRecent ? MIXED_BYTES.rinex2 : PRODUCTS.observations.bytes;
}
