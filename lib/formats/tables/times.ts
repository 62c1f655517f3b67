import { choiceSetting, type Setting } from '../../core/settings.js';
import { calendarToGpsS, DAY_S } from '../../core/time.js';

const MONTHS = 'jan feb mar apr may jun jul aug sep oct nov dec'.split(' ');
const CLOCK =
  /(?:^|[T\s,]+)(\d\d?):(\d\d)(?::(\d\d(?:[.,]\d+)?))?\s*(?:([ap])\.?m\.?)?\s*(?:Z|UTC?|GMT)?\s*(?:([+-])(\d\d):?(\d\d)?)?$/i;
const SLASHED = /^(\d\d?)[/-](\d\d?)[/-](\d{4}|\d\d)\b/;
/** The number that spreadsheets give to 1980-01-06. */
const GPS_EPOCH_SERIAL = 29_226;

export type DateOrder = 'day first' | 'month first';

export const DATE_ORDER: Setting<DateOrder> = choiceSetting(['day first', 'month first'], 'How to read 04/09/2008');

/** The order that dates such as 04/09/2008 must have, from those among them that can be read only one way. */
export function dateOrderOf(texts: readonly string[]): DateOrder | undefined {
  const pairs = texts.map((text) => SLASHED.exec(text)?.map(Number) ?? []);
  return pairs.some((pair) => pair[1] > 12)
    ? 'day first'
    : pairs.some((pair) => pair[2] > 12)
      ? 'month first'
      : undefined;
}

export function needsDateOrder(text: string): boolean {
  const [, first, second] = SLASHED.exec(text)?.map(Number) ?? [];
  return first !== second;
}

function dateFields(text: string, order: DateOrder | undefined): number[] {
  const name = MONTHS.findIndex((month) => text.toLowerCase().includes(month));
  const numbers = (/^(\d{4})(\d\d)(\d\d)$/.exec(text)?.slice(1) ?? text.match(/\d+/g) ?? []).map(Number);
  const fields = name < 0 ? numbers : [numbers[0], name + 1, ...numbers.slice(1)];
  if (fields.length !== 3) return [];
  if (fields[0] > 1000) return fields;
  const year = fields[2] + (fields[2] < 80 ? 2000 : fields[2] < 100 ? 1900 : 0);
  const isMonthFirst = name < 0 && SLASHED.test(text) && order === 'month first';
  return isMonthFirst ? [year, fields[0], fields[1]] : [year, fields[1], fields[0]];
}

/** A date with a time of day as people write them, or as a spreadsheet's number of days. UT unless it says; NaN if it is none. */
export function parseWrittenTime(text: string, order?: DateOrder): number {
  if (/^[3-6]\d{4}([.,]\d+)?$/.test(text))
    return Math.round((Number(text.replace(',', '.')) - GPS_EPOCH_SERIAL) * DAY_S);
  const clock = CLOCK.exec(text);
  if (!clock) return Number.NaN;
  const [, hours, minutes, seconds = '0', half, sign, zoneHours = '0', zoneMinutes = '0'] = clock;
  const hour = half ? (Number(hours) % 12) + (half.toLowerCase() === 'p' ? 12 : 0) : Number(hours);
  const [year, month, day] = dateFields(text.slice(0, clock.index), order);
  const zoneS = (sign === '-' ? -1 : 1) * (3600 * Number(zoneHours) + 60 * Number(zoneMinutes));
  return calendarToGpsS(year, month, day, hour, Number(minutes), Number(seconds.replace(',', '.'))) - zoneS;
}
