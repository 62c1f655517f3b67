import { faultOf, located } from '../../core/errors.js';
import type { IndexRecords } from '../../core/index-records.js';
import { calendarToGpsS, DAY_S, gpsCalendar, startOfDayGpsS } from '../../core/time.js';
import { DamageLog } from '../damage.js';
import type { Lines } from '../lines.js';
import { GEOMAGNETIC_FORMATS } from './geomagnetic.js';
import { type IndexFormat, IndexSink } from './sink.js';
import { SOLAR_FORMATS } from './solar.js';

const FORMATS = [...GEOMAGNETIC_FORMATS, ...SOLAR_FORMATS];
// The header of an X-ray file runs to many kilobytes.
const OPENING_BYTES = 32_768;
/** At solar minimum weeks pass with no flare, so a list that reaches this near the ends of its year covers it. */
const FLARE_LIST_SLACK_S = 45 * DAY_S;

/** The format of a file of indices, from the current line on. */
export function indexFormatOf(lines: Lines): IndexFormat | undefined {
  const opening = lines.bytes.toString('latin1', lines.start, lines.start + OPENING_BYTES);
  return FORMATS.find((format) => format.opening.test(opening));
}

function flareSpan({ flares }: IndexSink): IndexRecords['flareSpanGpsS'] {
  if (flares.length === 0) return undefined;
  const timesGpsS = Float64Array.from(flares, (flare) => flare.startGpsS).sort();
  const [first, last] = [timesGpsS[0], timesGpsS[timesGpsS.length - 1]];
  const from = calendarToGpsS(gpsCalendar(first).getUTCFullYear(), 1, 1);
  const to = calendarToGpsS(gpsCalendar(last).getUTCFullYear() + 1, 1, 1);
  return [
    first - from < FLARE_LIST_SLACK_S ? from : startOfDayGpsS(first),
    to - last < FLARE_LIST_SLACK_S ? to : startOfDayGpsS(last) + DAY_S,
  ];
}

/** Reads a file of indices from its first line on. A damaged line is dropped with a warning. */
export function parseIndexFile(lines: Lines): IndexRecords {
  const sink = new IndexSink(lines);
  const readLine = (indexFormatOf(lines) as IndexFormat).reader(sink);
  const damage = new DamageLog();
  do {
    const fault = lines.isBlank() ? undefined : faultOf(() => readLine(lines.text()));
    if (fault) damage.note(fault, 'Dropped that line.');
  } while (lines.next());
  const isEmpty = Object.keys(sink.values).length + sink.flares.length === 0;
  if (isEmpty && damage.firstFault) throw damage.firstFault;
  const warnings = [
    ...damage.warnings,
    ...(isEmpty ? [located({ file: lines.file }, 'has no values from 1980 on, when GPS time begins.')] : []),
  ];
  return { source: lines.file, values: sink.values, flares: sink.flares, flareSpanGpsS: flareSpan(sink), warnings };
}
