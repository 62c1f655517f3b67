import { type Input, parseEach, parseOrbitFile, readStations } from '../archive/read.js';
import { parseIndexDocument, spanOfIndices } from '../archive/read-indices.js';
import { DataError, faultOf } from '../core/errors.js';
import { stationKey } from '../core/join.js';
import { DAY_S, dateOfDay } from '../core/time.js';
import { tellsOfCut } from '../formats/damage.js';
import { subjectOf, type Want } from './wanted.js';

interface Content {
  readonly warnings: readonly string[];
  /** Whether it has anything of the wanted station and days. */
  readonly fits: boolean;
}

function contentsOf(input: Input, { product, station, days }: Want): Content[] {
  const [fromGpsS, toGpsS] = [days[0] * DAY_S, (days[1] + 1) * DAY_S];
  // A daily file reaches a little into its neighbours, so it is judged by its middle.
  const isMostlyWithin = (timesGpsS: Float64Array): boolean => {
    const middleGpsS = timesGpsS.slice().sort()[timesGpsS.length >> 1];
    return middleGpsS >= fromGpsS && middleGpsS < toGpsS;
  };
  if (product === 'observations') {
    return readStations(input).map((found) => ({
      warnings: found.warnings,
      fits: stationKey(found.station) === station?.slice(0, 4) && isMostlyWithin(found.epochsGpsS),
    }));
  }
  if (product === 'orbits') {
    return parseEach(input, 'orbits', parseOrbitFile).map(({ warnings, ephemerides, nodes }) => {
      const timesGpsS = [...ephemerides.map((sent) => sent.referenceTimeGpsS), ...nodes.map((node) => node.timeGpsS)];
      return { warnings, fits: isMostlyWithin(Float64Array.from(timesGpsS)) };
    });
  }
  return parseEach(input, 'indices', parseIndexDocument).map((records) => {
    const span = spanOfIndices(records);
    return { warnings: records.warnings, fits: span !== undefined && span[0] < toGpsS && span[1] > fromGpsS };
  });
}

/** Parses a download whole, and says why it is not the file that was wanted. Undefined if it is. */
export function refusalOf(want: Want, name: string, bytes: Uint8Array): string | undefined {
  const fault = faultOf(() => {
    const contents = contentsOf({ name, bytes }, want);
    if (contents.some(({ warnings }) => warnings.some(tellsOfCut)))
      throw new DataError({ file: name }, 'is cut short.', '');
    if (!contents.some(({ fits }) => fits))
      throw new DataError({ file: name }, `does not hold ${subjectOf(want)} of ${dateOfDay(want.days[0])}.`, '');
  });
  return (
    fault && `the answer ${fault.line ? `has a fault in line ${fault.line}: ` : ''}${fault.reason.replace(/\.$/, '')}`
  );
}
