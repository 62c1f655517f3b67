import { DOURBES } from '../climatology/ionosonde.js';
import { located } from '../core/errors.js';
import { checkSetting, choiceSetting } from '../core/settings.js';
import type { Soundings } from '../core/soundings.js';
import type { Place } from '../core/sphere.js';
import { unpack } from '../formats/compression/unpack.js';
import { parseSoundings } from '../formats/ionosonde.js';
import type { DateOrder } from '../formats/tables/times.js';
import { decodeText, plainText } from '../formats/text.js';
import { readBytes } from './files.js';

export interface SoundingOptions {
  /** Of the ionosonde. By default, what a GIRO export says, or else Dourbes. */
  readonly position?: Place;
  /** For dates such as 04/09/2008, if none in the file tells. */
  readonly dateOrder?: DateOrder;
}

const DATE_ORDER = choiceSetting<DateOrder>(['day first', 'month first'], 'How to read 04/09/2008');

/** Reads an ionosonde's foEs and frequency spread from a GIRO export or a CSV, packed or not. */
export function readSoundings(file: string, { position, dateOrder }: SoundingOptions = {}): Soundings {
  const members = unpack(file, readBytes(file));
  const order = dateOrder && checkSetting(DATE_ORDER, 'dateOrder', dateOrder);
  const found = parseSoundings(members[0].file, decodeText(plainText(members[0].bytes)), order);
  const notes = [
    ...(members[0].isCut ? ['is cut short. What came before the cut is used.'] : []),
    ...(members.length > 1 ? ['holds several files, of which only the first is used.'] : []),
    ...(position || found.position ? [] : ['gives no position, so the ionosonde is taken to be at Dourbes.']),
  ];
  return {
    ...found,
    evidence: 'observed',
    sources: [file],
    position: position ?? found.position ?? DOURBES,
    warnings: [...found.warnings, ...notes.map((note) => located({ file }, note))],
  };
}
