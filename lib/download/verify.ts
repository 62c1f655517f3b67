import { type Input, parseEach, readStations } from '../archive/read.js';
import { parseIndexDocument, spanOfIndices } from '../archive/read-indices.js';
import { DataError, faultOf } from '../core/errors.js';
import type { IndexRecords } from '../core/index-records.js';
import { stationKey } from '../core/join.js';
import { DAY_S, dateOfDay } from '../core/time.js';
import { tellsOfCut } from '../formats/damage.js';
import { parseOrbitFile } from '../formats/orbit-file.js';
import { systemNames } from '../formats/satellite-id.js';
import { subjectOf, type Want } from './wanted.js';

/** What a download is worth. */
export interface Verdict {
  /** Why it is not the file that was wanted. */
  readonly refusal?: string;
  /** It is refused for having no values at all, which is a gap of its provider's. */
  readonly isVoid?: boolean;
  /** What it lacks of what was asked for, though it is worth keeping. */
  readonly shortfall?: string;
  /** Of two files for one want, the one with more of this is better. */
  readonly fullness: number;
  /** Its provider may add to it. */
  readonly mayGrow?: boolean;
}

interface Content extends Omit<Verdict, 'refusal'> {
  readonly warnings: readonly string[];
  /** Whether it has anything of the wanted station and days. */
  readonly fits: boolean;
}

/** A daily file reaches a little into its neighbours, so it is judged by its middle. */
function isMostlyOf({ days }: Want, timesGpsS: ArrayLike<number>): boolean {
  const middleGpsS = Float64Array.from(timesGpsS).sort()[timesGpsS.length >> 1];
  return middleGpsS >= days[0] * DAY_S && middleGpsS < (days[1] + 1) * DAY_S;
}

function observationContents(input: Input, want: Want): Content[] {
  return readStations(input).map(({ warnings, station, epochsGpsS }) => ({
    warnings,
    fits: stationKey(station) === want.station?.slice(0, 4) && isMostlyOf(want, epochsGpsS),
    fullness: 1,
  }));
}

function orbitContents(input: Input, want: Want): Content[] {
  const { systems = ['G'] } = want;
  const read = [...new Set(['G', ...systems])].join('');
  return parseEach(input, 'orbits', (document) => parseOrbitFile(document, read)).map((file) => {
    const timesGpsS = [
      ...file.ephemerides.filter(({ satellite }) => satellite[0] === 'G').map((sent) => sent.referenceTimeGpsS),
      ...file.nodes.map((node) => node.timeGpsS),
    ];
    const lacking = systems.filter((system) => !file.systems.includes(system));
    return {
      warnings: file.warnings,
      fits: isMostlyOf(want, timesGpsS),
      fullness: systems.length - lacking.length,
      shortfall: lacking.length > 0 ? `no orbits of ${systemNames(lacking)}` : undefined,
    };
  });
}

/** This year's file has a row for each hour to come, so its length says nothing of how far its values reach. */
function growthOf({ values }: IndexRecords, { days, lastNeededDay = days[1] }: Want): Omit<Verdict, 'refusal'> {
  const endsGpsS = [values.kp, values.dstNt].map((known = []) =>
    known.reduce((latest, { toGpsS }) => Math.max(latest, toGpsS), days[0] * DAY_S),
  );
  const firstLackingDay = Math.floor(Math.min(...endsGpsS) / DAY_S);
  return {
    fullness: endsGpsS[0] + endsGpsS[1],
    mayGrow: firstLackingDay <= days[1],
    shortfall: firstLackingDay <= lastNeededDay ? `no Kp or Dst yet from ${dateOfDay(firstLackingDay)} on` : undefined,
  };
}

function indexContents(input: Input, want: Want): Content[] {
  return parseEach(input, 'indices', parseIndexDocument).map((records) => {
    const span = spanOfIndices(records);
    return {
      warnings: records.warnings,
      fits: span !== undefined && span[0] < (want.days[1] + 1) * DAY_S && span[1] > want.days[0] * DAY_S,
      isVoid: span === undefined,
      ...(want.product === 'omni' ? growthOf(records, want) : { fullness: 1 }),
    };
  });
}

/** Parses a download whole, and says whether it is the file that was wanted. */
export function verdictOn(want: Want, name: string, bytes: Uint8Array): Verdict {
  const { product } = want;
  const read = product === 'observations' ? observationContents : product === 'orbits' ? orbitContents : indexContents;
  let contents: Content[] = [];
  const fault = faultOf(() => {
    contents = read({ name, bytes }, want);
    if (contents.some(({ warnings }) => warnings.some(tellsOfCut)))
      throw new DataError({ file: name }, 'is cut short.', '');
  });
  if (fault) {
    const where = fault.line ? `has a fault in line ${fault.line}: ` : '';
    return { refusal: `the answer ${where}${fault.reason.replace(/\.$/, '')}`, fullness: 0 };
  }
  const isVoid = contents.every((content) => content.isVoid);
  const lack = isVoid ? 'has no usable values' : `does not hold ${subjectOf(want)} of ${dateOfDay(want.days[0])}`;
  return contents.find(({ fits }) => fits) ?? { refusal: `the answer ${lack}`, isVoid, fullness: 0 };
}

/** Why a download is not the file that was wanted. Undefined if it is. */
export function refusalOf(want: Want, name: string, bytes: Uint8Array): string | undefined {
  return verdictOn(want, name, bytes).refusal;
}
