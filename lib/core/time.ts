import { runsWithoutGaps } from './columns.js';
import { UsageError } from './errors.js';

// A time is a number: seconds of GPS time since 1980-01-06T00:00:00. GPS time has no leap seconds,
// so JavaScript's UTC calendar, which has none either, converts it exactly.
const GPS_EPOCH_MS = Date.UTC(1980, 0, 6);

export const HOUR_S = 3600;
export const DAY_S = 86_400;
export const WEEK_S = 604_800;

/** The GPS time of a calendar date, or NaN if there is no such date. */
export function calendarToGpsS(year: number, month: number, day: number, hour = 0, minute = 0, second = 0): number {
  const dayMs = Date.UTC(year, month - 1, day);
  const isInMonth = day >= 1 && (day <= 28 || dayMs < Date.UTC(year, month));
  const isDate = year >= 1980 && year < 2200 && month >= 1 && month <= 12 && isInMonth;
  // Some receivers write 60.0 seconds for the start of the next minute.
  const isTime = hour >= 0 && hour < 24 && minute >= 0 && minute < 60 && second >= 0 && second < 61;
  return isDate && isTime ? (dayMs - GPS_EPOCH_MS) / 1000 + hour * 3600 + minute * 60 + second : Number.NaN;
}

/** A Date whose UTC fields read as the GPS calendar time. */
export function gpsCalendar(timeGpsS: number): Date {
  return new Date(GPS_EPOCH_MS + Math.round(timeGpsS * 1000));
}

/**
 * A GPS time as text, rounded to the second unless milliseconds are asked for.
 * @example formatGpsTime(751374180) // '2003-10-28T11:03:00'
 */
export function formatGpsTime(timeGpsS: number, withMilliseconds = false): string {
  if (withMilliseconds) return gpsCalendar(timeGpsS).toISOString().slice(0, 23);
  return gpsCalendar(Math.round(timeGpsS)).toISOString().slice(0, 19);
}

/** `first to last`, for messages. */
export function formatGpsSpan(firstGpsS: number, lastGpsS: number): string {
  return `${formatGpsTime(firstGpsS)} to ${formatGpsTime(lastGpsS)}`;
}

/**
 * Reads a date, with or without a time of day, as GPS time.
 * @example parseGpsTime('2003-10-28T11:03') // 751374180
 */
export function parseGpsTime(text: string): number {
  const match = /^(\d{4})-(\d\d)-(\d\d)(?:[T ](\d\d):(\d\d)(?::(\d\d(?:\.\d+)?))?)?$/.exec(text) ?? [];
  const [year, month, day, hour, minute, second] = match.slice(1).map((field) => Number(field ?? 0));
  const timeGpsS = calendarToGpsS(year, month, day, hour, minute, second);
  if (Number.isNaN(timeGpsS)) {
    throw new UsageError(`${JSON.stringify(text)} is not a GPS time. Write 2003-10-28 or 2003-10-28T11:03:00.`);
  }
  return timeGpsS;
}

/** The midnight at or before a time. */
export function startOfDayGpsS(timeGpsS: number): number {
  return Math.floor(timeGpsS / DAY_S) * DAY_S;
}

/**
 * The hours since midnight, in GPS time.
 * @example hourOfDay(parseGpsTime('2003-10-28T11:30')) // 11.5
 */
export function hourOfDay(timeGpsS: number): number {
  return (timeGpsS % DAY_S) / HOUR_S;
}

/** Days since the start of GPS time, for a date such as `2003-10-28`. */
export function dayNumber(date: string): number {
  return Math.floor(parseGpsTime(date) / DAY_S);
}

/** The inverse of {@link dayNumber}. */
export function dateOfDay(day: number): string {
  return formatGpsTime(day * DAY_S).slice(0, 10);
}

/**
 * `count` dates in a row.
 * @example datesFrom('2004-02-28', 3) // ['2004-02-28', '2004-02-29', '2004-03-01']
 */
export function datesFrom(firstDate: string, count: number): string[] {
  return Array.from({ length: count }, (_, i) => dateOfDay(dayNumber(firstDate) + i));
}

/** Every day of a span; both ends count. */
export function daysFrom([first, last]: readonly [number, number]): number[] {
  return Array.from({ length: last - first + 1 }, (_, i) => first + i);
}

/** Days as ranges of dates: `2003-01-04 to 2003-01-06, 2003-02-01`. */
export function describeDays(days: readonly number[]): string {
  const sorted = Float64Array.from(days).sort();
  const range = ([start, end]: [number, number]): string =>
    [...new Set([sorted[start], sorted[end - 1]])].map(dateOfDay).join(' to ');
  return runsWithoutGaps(sorted, 1).map(range).join(', ');
}

// The months that began with a leap second (IERS Bulletin C).
const LEAP_MONTHS =
  '1981-07 1982-07 1983-07 1985-07 1988-01 1990-01 1991-01 1992-07 1993-07 1994-07 1996-01 1997-07 1999-01 2006-01 2009-01 2012-07 2015-07 2017-01';
const LEAPS_UTC_S = LEAP_MONTHS.split(' ').map((month) => parseGpsTime(`${month}-01`));

/** Seconds to add to a time tag of the named RINEX or SP3 time system to make it GPS time; NaN if the name is unknown. */
export function offsetToGpsS(timeSystem: string, tagS: number): number {
  switch (timeSystem) {
    case 'GPS':
    case 'GAL':
    case 'QZS':
    case 'IRN':
      return 0;
    case 'BDT':
      return 14;
    case 'TAI':
      return -19;
    case 'GLO':
    case 'UTC':
      return LEAPS_UTC_S.filter((leapS) => leapS <= tagS).length;
    default:
      return Number.NaN;
  }
}

/** The most common step of a rising series of times, to a hundredth of a second; undefined for fewer than two. */
export function commonestStepS(timesS: Float64Array): number | undefined {
  const counts = new Map<number, number>();
  let best: number | undefined;
  let bestCount = 0;
  const stepAt = (i: number): number => Math.max(1, Math.round((timesS[i] - timesS[i - 1]) * 100));
  for (let start = 1, end = 2; start < timesS.length; start = end++) {
    const hundredths = stepAt(start);
    while (end < timesS.length && stepAt(end) === hundredths) end++;
    const count = (counts.get(hundredths) ?? 0) + end - start;
    counts.set(hundredths, count);
    if (count > bestCount) {
      best = hundredths / 100;
      bestCount = count;
    }
  }
  return best;
}
