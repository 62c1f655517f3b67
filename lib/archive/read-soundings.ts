import { DOURBES } from '../climatology/ionosonde.js';
import { DataError, located } from '../core/errors.js';
import type { Place } from '../core/geodesy.js';
import type { Soundings } from '../core/soundings.js';
import { groundDistanceKm } from '../core/sphere.js';
import { type IonosondeSite, siteIn } from '../formats/ionosonde/site.js';
import { parseSoundings } from '../formats/ionosonde/soundings.js';
import type { DateOrder } from '../formats/tables/times.js';
import { readText } from './read-text.js';

export interface SoundingOptions {
  /** Of the ionosonde. By default, what the file's header says; if it names no site, Dourbes, with a warning. */
  readonly position?: Place;
  /** For dates such as 04/09/2008, if none in the file tells. */
  readonly dateOrder?: DateOrder;
}

/** The most that rounding to whole degrees moves a place. */
const ROUNDING_KM = 80;

/** The place of a file's ionosonde, and what the reader should know of it. */
export function placeOfSite(file: string, site: IonosondeSite | undefined, given?: Place): [Place, note?: string] {
  if (given) {
    const apartKm = site?.position ? Math.round(groundDistanceKm(given, site.position)) : 0;
    return apartKm > ROUNDING_KM
      ? [given, `puts the ionosonde ${apartKm} km from the position that was set.`]
      : [given];
  }
  if (!site)
    return [DOURBES, 'gives no position, so the ionosonde is taken to be at Dourbes. If it is not, set position.'];
  const { name = '', position, isRough } = site;
  if (!position)
    throw new DataError({ file }, 'has a header whose place of the ionosonde cannot be read.', 'Set position.');
  if (!isRough) return [position];
  if (/dourbes/i.test(name) && groundDistanceKm(position, DOURBES) < ROUNDING_KM) return [DOURBES];
  return [
    position,
    `gives its place to a whole degree, which may be ${ROUNDING_KM} km off. Set position to do better.`,
  ];
}

/** Reads an ionosonde's foEs and frequency spread from a GIRO export, a list of SWPC's or a CSV, packed or not. */
export function readSoundings(file: string, options: SoundingOptions = {}): Soundings {
  const { name, text, warnings } = readText(file);
  const found = parseSoundings(name, text, options.dateOrder);
  const [position, note] = placeOfSite(file, siteIn(text), options.position);
  return {
    ...found,
    evidence: 'observed',
    sources: [file],
    position,
    warnings: [...found.warnings, ...warnings, ...(note ? [located({ file }, note)] : [])],
  };
}
