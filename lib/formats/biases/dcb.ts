import { type BiasRecords, type CodeBias, legacyCodes, type ReceiverBias } from '../../core/bias-records.js';
import { calendarToGpsS, DAY_S } from '../../core/time.js';
import type { Lines } from '../lines.js';
import { fullYear } from '../rinex/header-record.js';

/** The span of a solution from its title: a month, or the 30 days that end on a day. Biases drift little in a month. */
function spanOfTitle(lines: Lines): [fromGpsS: number, toGpsS: number] {
  const [, year, month] = /YEAR (\d{4}), MONTH (\d\d)/.exec(lines.text())?.map(Number) ?? [];
  if (year) return [calendarToGpsS(year, month, 1), calendarToGpsS(year + Math.floor(month / 12), (month % 12) + 1, 1)];
  const [, day, endYear] = /ENDING D(?:AY )?(\d+), (\d+)/.exec(lines.text())?.map(Number) ?? [];
  const endGpsS = calendarToGpsS(fullYear(endYear), 1, 1) + day * DAY_S;
  return Number.isNaN(endGpsS) ? [0, Number.POSITIVE_INFINITY] : [endGpsS - 30 * DAY_S, endGpsS + 30 * DAY_S];
}

/** Reads a DCB file as CODE writes it. Stations have a name where satellites have none. */
export function readDcbRecords(lines: Lines): BiasRecords {
  const [fromGpsS, toGpsS] = spanOfTitle(lines);
  const records: CodeBias[] = [];
  const receivers: ReceiverBias[] = [];
  let pair: string[] | undefined;
  while (lines.next()) {
    pair = /^DIFFERENTIAL \(([PC]\d)-([PC]\d)\)/.exec(lines.text())?.slice(1) ?? pair;
    const [, satellite] = /^([GR]\d\d) {5}/.exec(lines.text()) ?? [];
    const [, letter, station] = /^([GR ]) {5}(\w{4})\b.*\d\.\d/.exec(lines.text()) ?? [];
    if (!pair || !(satellite || station)) continue;
    const system = satellite?.[0] ?? (letter.trim() || 'G');
    const bias = { codes: legacyCodes(system, pair[0], pair[1]), biasNs: lines.required(26, 35), fromGpsS, toGpsS };
    if (satellite) records.push({ satellite, ...bias });
    else receivers.push({ station, system, mayBeOfC1: true, ...bias });
  }
  return { records, receivers };
}
