import { DAY_S, gpsCalendar } from '../../core/time.js';
import type { Variable } from './variable.js';

const STEP_S: Readonly<Record<string, number>> = { millisecond: 0.001, second: 1, minute: 60, hour: 3600, day: DAY_S };

export type Refuse = (reason: string, remedy?: string) => never;

/** The times of a variable that counts from an origin, as the CF conventions have it. */
export function timesOf(time: Variable, refuse: Refuse): Float64Array {
  const [units, calendar] = [String(time.attribute('units')).trim(), String(time.attribute('calendar') ?? 'standard')];
  const form =
    /^(millisecond|second|minute|hour|day)s? since (\d+)-(\d+)-(\d+)(?:[T ](\d+)(?::(\d+)(?::([\d.]+))?)?)? ?(?:Z|UTC|\+?00:?00)?$/;
  const [, step, ...fields] = form.exec(units) ?? refuse(`counts time in "${units}", which is not understood.`);
  const [year, month, day, hour, minute, second] = fields.map((field) => Number(field ?? 0));
  // Before 1582 the standard calendar is Julian, and NCEP's year 1 begins two days earlier in it.
  const isJulian = year < 1583 && calendar !== 'proleptic_gregorian';
  if (!/^(standard|(proleptic_)?gregorian)$/.test(calendar) || (isJulian && year !== 1))
    refuse(`has the calendar "${calendar}" from the year ${year}, which is not that of real dates.`);
  const originMs = new Date(0).setUTCFullYear(year, month - 1, day - (isJulian ? 2 : 0));
  const originGpsS = (originMs - gpsCalendar(0).getTime()) / 1000 + 3600 * hour + 60 * minute + second;
  return Float64Array.from(time.read(), (count) => originGpsS + count * STEP_S[step]);
}
