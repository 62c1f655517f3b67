import { checkNames, numberSetting, resolveSettings, type SettingsTable, textSetting } from '../core/settings.js';
import { DAY_S, dateOfDay, dayNumber } from '../core/time.js';

/** They begin on the 21st of December, March, June and September. */
export const SEASONS = ['winter', 'spring', 'summer', 'autumn'] as const;
export type Season = (typeof SEASONS)[number];

/** Winter daytime, summer night, and all else (Table 4.4). */
export const KINDS = ['WD', 'SN', 'other'] as const;
export type Kind = (typeof KINDS)[number];

/** Some dates of every year and some local hours of those. Both may wrap: over New Year, over midnight. */
export interface Spell {
  /** Month and day, as `11-01`. Both ends count. */
  readonly from: string;
  readonly to: string;
  readonly fromHour: number;
  /** Does not count. */
  readonly toHour: number;
}

export interface Spells {
  readonly winterDay: Spell;
  readonly summerNight: Spell;
}

export type SpellOptions = { readonly [Name in keyof Spells]?: Partial<Spell> };

function spellTable(from: string, to: string, fromHour: number, toHour: number): SettingsTable<Spell> {
  const date = (value: string): SettingsTable<Spell>['from'] =>
    textSetting(value, /^(0[1-9]|1[0-2])-(0[1-9]|[12]\d|3[01])$/, 'a month and a day, such as 11-01', 'A date');
  const hour = (value: number): SettingsTable<Spell>['toHour'] => numberSetting(value, 0, 24, 'A local hour');
  return { from: date(from), to: date(to), fromHour: hour(fromHour), toHour: hour(toHour) };
}

/** The thesis's WD and SN, half a year later in the south, with any changes. */
export function spellsAt(latDeg: number, options: SpellOptions = {}): Spells {
  const { winterDay, summerNight } = checkNames(options, ['winterDay', 'summerNight']);
  const [winter, summer] =
    latDeg >= 0
      ? [spellTable('11-01', '02-29', 8, 16), spellTable('06-21', '09-21', 20, 4)]
      : [spellTable('05-01', '08-31', 8, 16), spellTable('12-21', '03-21', 20, 4)];
  return {
    winterDay: resolveSettings(winter, winterDay, 'winterDay.'),
    summerNight: resolveSettings(summer, summerNight, 'summerNight.'),
  };
}

/** One day of the calendar, in GPS time. */
export interface CalendarDay {
  /** Since the start of GPS time. */
  readonly day: number;
  readonly year: number;
  /** From 1. */
  readonly month: number;
  readonly dayOfYear: number;
  /** `11-01` */
  readonly monthDay: string;
}

export function daysOfYear(year: number): CalendarDay[] {
  const first = dayNumber(`${year}-01-01`);
  return Array.from({ length: dayNumber(`${year + 1}-01-01`) - first }, (_, i) => {
    const monthDay = dateOfDay(first + i).slice(5);
    return { day: first + i, year, month: Number(monthDay.slice(0, 2)), dayOfYear: i + 1, monthDay };
  });
}

/** Mean solar time, from 0 up to 24. */
export function localHour(timeGpsS: number, lonDeg: number): number {
  const days = timeGpsS / DAY_S + lonDeg / 360;
  // Rounded, so that a whole hour does not come out a hair early.
  const secondOfDay = Math.round((days - Math.floor(days)) * DAY_S);
  return secondOfDay === DAY_S ? 0 : secondOfDay / 3600;
}

/** Seasons begin on the 21st of March, June, September and December. */
export function seasonOf(monthDay: string, latDeg: number): Season {
  const begun = ['03-21', '06-21', '09-21', '12-21'].filter((start) => monthDay >= start).length;
  return SEASONS[(begun + (latDeg < 0 ? 2 : 0)) % 4];
}

/** The hours may run over midnight. */
export function isInHours(hour: number, fromHour: number, toHour: number): boolean {
  return fromHour <= toHour ? hour >= fromHour && hour < toHour : hour >= fromHour || hour < toHour;
}

function isInSpell({ from, to, fromHour, toHour }: Spell, monthDay: string, hour: number): boolean {
  return (
    isInHours(hour, fromHour, toHour) &&
    (from <= to ? monthDay >= from && monthDay <= to : monthDay >= from || monthDay <= to)
  );
}

export function kindOf({ winterDay, summerNight }: Spells, monthDay: string, hour: number): Kind {
  return isInSpell(winterDay, monthDay, hour) ? 'WD' : isInSpell(summerNight, monthDay, hour) ? 'SN' : 'other';
}
