import { faultOf, located } from '../../core/errors.js';
import type { IndexRecords } from '../../core/index-records.js';
import { calendarToGpsS, DAY_S, gpsCalendar, startOfDayGpsS } from '../../core/time.js';
import { latin1Text } from '../../platform/bytes.js';
import { DamageLog } from '../damage.js';
import type { Lines } from '../lines.js';
import { GEOMAGNETIC_FORMATS } from './geomagnetic.js';
import { type IndexFormat, IndexSink, type WholeFileFormat } from './sink.js';
import { SOLAR_FORMATS } from './solar.js';
import { XRAY_CSV, XRAY_FILES } from './xray.js';

const FORMATS = [...GEOMAGNETIC_FORMATS, ...SOLAR_FORMATS, XRAY_CSV];
// The header of an X-ray file runs to many kilobytes.
const OPENING_BYTES = 32_768;
/** At solar minimum weeks pass with no flare, so a list that reaches this near the ends of its year covers it. */
const FLARE_LIST_SLACK_S = 45 * DAY_S;

/** The format of a file of indices, from the current line on. */
export function indexFormatOf(lines: Lines): IndexFormat | WholeFileFormat | undefined {
  const opening = latin1Text(lines.bytes, lines.start, lines.start + OPENING_BYTES);
  return (
    XRAY_FILES.find((format) => format.matches(lines.bytes)) ?? FORMATS.find((format) => format.opening.test(opening))
  );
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

function readLines(format: IndexFormat, sink: IndexSink, damage: DamageLog): void {
  const { lines } = sink;
  const readLine = format.reader(sink);
  do {
    const fault = lines.isBlank() ? undefined : faultOf(() => readLine(lines.text()));
    if (fault) damage.note(fault, 'Dropped that line.');
  } while (lines.next());
}

/** Reads a file of indices from its first line on. A damaged line is dropped with a warning. */
export function parseIndexFile(lines: Lines): IndexRecords {
  const [sink, damage] = [new IndexSink(lines), new DamageLog()];
  const format = indexFormatOf(lines) as IndexFormat | WholeFileFormat;
  if ('read' in format) format.read(sink);
  else readLines(format, sink, damage);
  const { values, flares, xray } = sink;
  const isEmpty = Object.keys(values).length + flares.length + xray.count === 0;
  if (isEmpty && damage.firstFault) throw damage.firstFault;
  const notes = isEmpty ? ['has no values from 1980 on, when GPS time begins.'] : xray.notes();
  const warnings = [...damage.warnings, ...notes.map((note) => located({ file: lines.file }, note))];
  return { source: lines.file, values, xray: xray.flux(), flares, flareSpanGpsS: flareSpan(sink), warnings };
}
