import { biasCode, type CodeBias } from '../../core/bias-records.js';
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

/** Reads the satellites of a DCB file as CODE writes them. Stations have a name where satellites have none. */
export function readDcbRecords(lines: Lines): CodeBias[] {
  const [fromGpsS, toGpsS] = spanOfTitle(lines);
  const records: CodeBias[] = [];
  let codes: CodeBias['codes'] | undefined;
  while (lines.next()) {
    const [, first, second] = /^DIFFERENTIAL \(([PC]\d)-([PC]\d)\)/.exec(lines.text()) ?? [];
    if (first) codes = [biasCode(first), biasCode(second)];
    if (!codes || !/^G\d\d {5}/.test(lines.text())) continue;
    records.push({ satellite: lines.text(0, 3), codes, biasNs: lines.required(26, 35), fromGpsS, toGpsS });
  }
  return records;
}
