import { DOURBES } from '../climatology/ionosonde.js';
import { located } from '../core/errors.js';
import type { Place } from '../core/geodesy.js';
import type { Soundings } from '../core/soundings.js';
import { parseSoundings } from '../formats/ionosonde.js';
import type { DateOrder } from '../formats/tables/times.js';
import { readText } from './read-text.js';

export interface SoundingOptions {
  /** Of the ionosonde. By default, what a GIRO export says, or else Dourbes. */
  readonly position?: Place;
  /** For dates such as 04/09/2008, if none in the file tells. */
  readonly dateOrder?: DateOrder;
}

/** Reads an ionosonde's foEs and frequency spread from a GIRO export or a CSV, packed or not. */
export function readSoundings(file: string, { position, dateOrder }: SoundingOptions = {}): Soundings {
  const { name, text, warnings } = readText(file);
  const found = parseSoundings(name, text, dateOrder);
  const assumed = located({ file }, 'gives no position, so the ionosonde is taken to be at Dourbes.');
  return {
    ...found,
    evidence: 'observed',
    sources: [file],
    position: position ?? found.position ?? DOURBES,
    warnings: [...found.warnings, ...warnings, ...(position || found.position ? [] : [assumed])],
  };
}
