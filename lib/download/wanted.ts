import { UsageError } from '../core/errors.js';
import { LAST_YEAR_OF_FLARE_LISTS } from '../core/index-records.js';
import { dateOfDay, dayNumber } from '../core/time.js';

/** The kinds of file that archives have: what to call them, and the rough size of one in the thesis's years. */
export const PRODUCTS = {
  observations: { name: 'observations', bytes: 450_000 },
  orbits: { name: 'orbits', bytes: 60_000 },
  omni: { name: 'Kp and Dst (OMNI2)', bytes: 2_900_000 },
  flares: { name: 'flare lists', bytes: 150_000 },
  xray: { name: 'X-ray flux', bytes: 2_500_000 },
  dailyXray: { name: 'daily X-ray flux', bytes: 200_000 },
} as const;

export type Product = keyof typeof PRODUCTS;
type Days = readonly [first: number, last: number];

/** One file to get: a day of observations or orbits, a year of indices, or a month or a day of X-ray flux. */
export interface Want {
  readonly product: Product;
  /** `BRUS`, or with its country `BRUS00BEL`. */
  readonly station?: string;
  readonly days: Days;
  /** Of a year of indices that may still be growing: the last day that was asked for. */
  readonly lastNeededDay?: number;
  /** Of orbits: the constellations that were asked for, if not GPS alone. */
  readonly systems?: readonly string[];
}

/** A preset, or stations and dates. Beside a preset, stations and dates narrow it. */
export interface FetchRequest {
  readonly preset?: string;
  readonly stations?: readonly string[];
  /** `2003-10-28`, or by day of year `2003-301`. */
  readonly from?: string;
  readonly to?: string;
  /** Whether to get Kp, Dst and flares too. Presets always do. With no station, they are all that is got. */
  readonly indices?: boolean;
  /** The constellations that must have orbits, such as `G,E`. */
  readonly systems?: string;
}

type Stretch = readonly [stations: readonly string[], from: string, to?: string];

const BELGIUM = ['BRUS00BEL', 'DENT00BEL', 'DOUR00BEL'];
const PRESETS: ReadonlyMap<string, readonly Stretch[]> = new Map<string, readonly Stretch[]>([
  [
    'cases',
    [
      ...['2002-001', '2003-324', '2004-359', '2008-248', '2008-310', '2011-328', '2011-330'].map(
        (day): Stretch => [['BRUS00BEL'], day],
      ),
      [['BRUS00BEL'], '2003-301', '2003-303'],
      [BELGIUM, '2009-221', '2009-230'],
      // Quiet days, for the noise floor and the sidereal repeat.
      [['PTBB00DEU'], '2010-001', '2010-005'],
      [['BRUX00BEL'], '2016-001', '2016-003'],
    ],
  ],
  ['thesis', [[BELGIUM, '2002-01-01', '2011-12-31']]],
]);
const LONG_NAMES = [...BELGIUM, 'BRUX00BEL', 'PTBB00DEU'];
const FLARE_DATE = '2003-10-28';

function parseDay(text: string): number {
  const [, year, dayOfYear] = /^(\d{4})-(\d{3})$/.exec(text) ?? [];
  if (!year && !/^\d{4}-\d\d-\d\d$/.test(text))
    throw new UsageError(`${JSON.stringify(text)} is not a date. Write 2003-10-28, or by day of year 2003-301.`);
  const day = year ? dayNumber(`${year}-01-01`) + Number(dayOfYear) - 1 : dayNumber(text);
  if (year && !dateOfDay(day).startsWith(year)) throw new UsageError(`${year} has no day ${dayOfYear}.`);
  if (Date.parse(dateOfDay(day)) > Date.now()) throw new UsageError(`${text} is in the future. Check the date.`);
  return day;
}

function parseStation(text: string): string {
  if (!/^[a-z\d]{4}(\d\d[a-z]{3})?$/i.test(text))
    throw new UsageError(`${JSON.stringify(text)} is not a station. Write BRUS, or its long name BRUS00BEL.`);
  return LONG_NAMES.find((name) => name.startsWith(text.toUpperCase())) ?? text.toUpperCase();
}

/** A station that is named twice is asked for once, under the longer name. */
function parseStations(texts: readonly string[]): string[] {
  const names = texts.map(parseStation);
  return names.filter((name) => !names.some((other) => other !== name && other.startsWith(name)));
}

function stretchesOf({ preset, stations = [], from, to, indices }: FetchRequest): readonly Stretch[] {
  const names = `samples, ${[...PRESETS.keys()].join(', ')} or reference`;
  if (preset === undefined) {
    if ((stations.length > 0 || indices) && from) return [[parseStations(stations), from, to]];
    throw new UsageError(`Say what to fetch: ${names}, or a --station or --indices with --from and perhaps --to.`);
  }
  const stretches = PRESETS.get(preset);
  if (stretches) return stretches;
  throw new UsageError(`${JSON.stringify(preset)} is no preset. Use ${names}, or a --station with --from.`);
}

export function yearOfDay(day: number): number {
  return Number(dateOfDay(day).slice(0, 4));
}

function indexWants(days: readonly number[]): Want[] {
  const lastDays = new Map(days.map((day) => [yearOfDay(day), day]));
  const yearly = (product: Product, year: number): Want => ({
    product,
    days: [dayNumber(`${year}-01-01`), dayNumber(`${year}-12-31`)],
  });
  const xray: Want = { product: 'xray', days: [dayNumber('2003-10-01'), dayNumber('2003-10-31')] };
  return [
    ...[...lastDays].map(([year, lastNeededDay]) => ({ ...yearly('omni', year), lastNeededDay })),
    ...[...lastDays.keys()].filter((year) => year <= LAST_YEAR_OF_FLARE_LISTS).map((year) => yearly('flares', year)),
    ...(days.includes(dayNumber(FLARE_DATE)) ? [xray] : []),
  ];
}

/** The files of a request, day by day, so that a download that is stopped has whole days to work with. */
export function wantsOf(request: FetchRequest): Want[] {
  const stretches = stretchesOf(request);
  const named = request.stations?.length ? parseStations(request.stations) : undefined;
  const [first, last] = [request.from ? parseDay(request.from) : 0, request.to ? parseDay(request.to) : Infinity];
  if (first > last) throw new UsageError(`The first day, ${request.from}, is after the last.`);
  const stationsOn = new Map<number, Set<string>>();
  for (const [stations, from, to = from] of stretches) {
    const kept = stations.filter((station) => named?.includes(station) ?? true);
    const end = kept.length > 0 || stations.length === 0 ? Math.min(last, parseDay(to)) : 0;
    for (let day = Math.max(first, parseDay(from)); day <= end; day++) stationsOn.set(day, new Set(kept));
  }
  const days = [...stationsOn.keys()].sort((a, b) => a - b);
  if (days.length === 0) throw new UsageError(`The preset ${request.preset} has none of those stations and days.`);
  const hasIndices = Boolean(request.preset || request.indices);
  const systems = /[ERC]/.test(request.systems ?? '') ? request.systems?.match(/\w/g)?.slice() : undefined;
  const daily = days.flatMap((day): Want[] => {
    const [stations, own] = [[...(stationsOn.get(day) ?? [])], [day, day] as const];
    const needsFlux = hasIndices && yearOfDay(day) > LAST_YEAR_OF_FLARE_LISTS;
    return [
      ...(stations.length > 0 ? [{ product: 'orbits', days: own, systems } as const] : []),
      ...stations.map((station): Want => ({ product: 'observations', station, days: own })),
      ...(needsFlux ? [{ product: 'dailyXray', days: own } as const] : []),
    ];
  });
  return [...(hasIndices ? indexWants(days) : []), ...daily];
}

/** `BRUS` or `orbits`: what wants are grouped by in messages. */
export function subjectOf({ product, station }: Want): string {
  return station?.slice(0, 4) ?? PRODUCTS[product].name;
}

/** The folder of a want, which no other shares, since two archives may give one name to different files. */
export function folderOf({ product, station, days }: Want): string {
  const date = dateOfDay(days[0]);
  return [product, station?.slice(0, 4), date.slice(0, 4), date.slice(5)].filter(Boolean).join('/');
}
