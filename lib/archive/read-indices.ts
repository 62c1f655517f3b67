import type { IndexRecords } from '../core/index-records.js';
import { combineIndices, type Indices } from '../core/indices.js';
import { DAY_S } from '../core/time.js';
import type { GnssDocument } from '../formats/document.js';
import { parseIndexFile } from '../formats/indices/index-file.js';
import { type Input, parseEach } from './read.js';

export function parseIndexDocument(document: GnssDocument): IndexRecords {
  const records = parseIndexFile(document.lines());
  return { ...records, warnings: [...document.warnings, ...records.warnings] };
}

/** The first and last time that a file of indices has anything for; undefined if it has nothing. */
export function spanOfIndices({
  values,
  xray,
  flareSpanGpsS,
}: IndexRecords): [fromGpsS: number, toGpsS: number] | undefined {
  const timesGpsS = Float64Array.from([
    ...Object.values(values)
      .flat()
      .flatMap((value) => [value.fromGpsS, value.toGpsS]),
    ...[...(xray?.byDayWM2 ?? [])].flatMap(([day, minutes]) => {
      const known = Array.from(minutes, Number.isFinite);
      return [known.indexOf(true), known.lastIndexOf(true) + 1].map((minute) => day * DAY_S + 60 * minute);
    }),
    ...(flareSpanGpsS ?? []),
  ]).sort();
  return timesGpsS.length === 0 ? undefined : [timesGpsS[0], timesGpsS[timesGpsS.length - 1]];
}

/** Reads files of Kp, Dst, sunspots, solar flux, flares and X-ray flux, in their providers' formats and in any mix. */
export function readIndices(inputs: Input | readonly Input[]): Indices {
  return combineIndices(parseEach(inputs, 'indices', parseIndexDocument));
}
