import type { BiasRecords, CodeBias, ReceiverBias } from '../../core/bias-records.js';
import { calendarToGpsS, DAY_S } from '../../core/time.js';
import type { Lines } from '../lines.js';

/** `2024:010:00000`; all zeros leave that end of the span open. */
function readTimeGpsS(lines: Lines, column: number, openGpsS: number): number {
  const year = lines.required(column, column + 4);
  if (year === 0) return openGpsS;
  const timeGpsS =
    calendarToGpsS(year, 1, 1) +
    (lines.required(column + 5, column + 8) - 1) * DAY_S +
    lines.required(column + 9, column + 14);
  if (Number.isNaN(timeGpsS)) throw lines.fault('a bias has no valid date.');
  return timeGpsS;
}

function readBias(lines: Lines): Omit<CodeBias, 'satellite'> {
  if (lines.text(65, 69).trim() !== 'ns') throw lines.fault('a code bias is not in nanoseconds.');
  return {
    codes: [lines.text(25, 29).trim(), lines.text(30, 34).trim()],
    biasNs: lines.required(70, 91),
    fromGpsS: readTimeGpsS(lines, 35, 0),
    toGpsS: readTimeGpsS(lines, 50, Number.POSITIVE_INFINITY),
  };
}

/** Reads the differential (DSB) and absolute (OSB) code biases of a Bias-SINEX file. */
export function readBiasSinexRecords(lines: Lines): BiasRecords {
  const records: CodeBias[] = [];
  const receivers: ReceiverBias[] = [];
  while (lines.next()) {
    const opening = lines.text(0, 26);
    if (/^ [DO]SB .{6}[A-Z]\d\d {11}C/.test(opening))
      records.push({ satellite: lines.text(11, 14), ...readBias(lines) });
    const [, system, station] = /^ [DO]SB .{6}([A-Z]) {3}(\w.{8}) C/.exec(opening) ?? [];
    if (station) receivers.push({ station: station.trim(), system, ...readBias(lines) });
  }
  return { records, receivers };
}
