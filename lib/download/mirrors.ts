import { packageFile } from '#platform/package-files';
import { readJson } from '../archive/json-file.js';
import { DataError } from '../core/errors.js';
import { dateOfDay, dayNumber } from '../core/time.js';
import { PRODUCTS, type Product, type Want, yearOfDay } from './wanted.js';

const MIRRORS_VERSION = 1;

/** An address with placeholders, and the years for which it is worth asking. */
export interface Mirror {
  readonly url: string;
  readonly years?: readonly [first: number, last: number];
  /** The answer is a JSON array whose `url` fields name the files. */
  readonly listing?: boolean;
}

/** For each product, its mirrors in order of preference; and as `copies`, those of the pinned public files. */
export type Mirrors = Readonly<Partial<Record<Product | 'copies', readonly Mirror[]>>>;

function placeholders({ station, days }: Want): Map<string, string | undefined> {
  const [year, month, day] = dateOfDay(days[0]).split('-');
  const short = station?.slice(0, 4);
  return new Map([
    ['YYYY', year],
    ['YY', year.slice(2)],
    ['MM', month],
    ['DD', day],
    ['DDD', String(days[0] - dayNumber(`${year}-01-01`) + 1).padStart(3, '0')],
    ['SSSS', short],
    ['ssss', short?.toLowerCase()],
    ['LONG', station === short ? undefined : station],
  ]);
}

/** A web address with no password in it, which would end up in the record of downloads. */
export function isWebAddress(text: unknown): text is string {
  if (typeof text !== 'string' || !URL.canParse(text)) return false;
  const { protocol, username, password } = new URL(text);
  return ['http:', 'https:'].includes(protocol) && username + password === '';
}

function mirrorsOfYear(mirrors: Mirrors, want: Want): Mirror[] {
  const year = yearOfDay(want.days[0]);
  return (mirrors[want.product] ?? []).filter(({ years }) => !years || (year >= years[0] && year <= years[1]));
}

/** The mirrors for a want, with their placeholders filled. Those that need a long name we lack are left out. */
export function addressesOf(mirrors: Mirrors, want: Want): Mirror[] {
  const values = placeholders(want);
  return mirrorsOfYear(mirrors, want)
    .map((mirror) => ({ ...mirror, url: mirror.url.replace(/\{(\w+)\}/g, (whole, name) => values.get(name) ?? whole) }))
    .filter(({ url }) => !/\{\w+\}/.test(url));
}

/** Whether some mirrors cannot be asked, for want of the station's long name. */
export function lacksLongName(mirrors: Mirrors, want: Want): boolean {
  return want.station?.length === 4 && mirrorsOfYear(mirrors, want).some(({ url }) => url.includes('{LONG}'));
}

function checkMirror(entry: unknown, product: string, refuse: (reason: string) => never): Mirror {
  const { url, years, listing, ...others } = (typeof entry === 'string' ? { url: entry } : Object(entry)) as Mirror;
  const names = product === 'copies' ? ['PATH'] : [...placeholders({ product: 'orbits', days: [0, 0] }).keys()];
  const known = names.map((name) => `{${name}}`);
  if (!isWebAddress(url)) refuse('needs an address that starts with http:// or https:// and has no password.');
  const unknown = url.match(/\{\w+\}/g)?.find((name) => !known.includes(name));
  if (unknown) refuse(`has the placeholder ${unknown}, which is none of ${known.join(' ')}.`);
  if (years !== undefined && !(Array.isArray(years) && years.length === 2 && years.every(Number.isInteger)))
    refuse('has "years" that are not a first and a last year.');
  if (Object.keys(others).length > 0 || typeof (listing ?? false) !== 'boolean')
    refuse('may only have "url", "years" and "listing" (true or false).');
  return { url, years, listing };
}

/** Reads a list of mirrors: the reader's own, which replaces ours whole, or else ours. */
export function readMirrors(file: string = packageFile('data/mirrors.json')): Mirrors {
  const refuse = (reason: string): never => {
    throw new DataError({ file }, reason, 'See data/mirrors.json for an example.');
  };
  const { formatVersion = MIRRORS_VERSION, ...lists } = Object(readJson(file));
  if (formatVersion !== MIRRORS_VERSION)
    refuse(`has format ${formatVersion}, and this release reads ${MIRRORS_VERSION}.`);
  const entries = Object.entries(lists).map(([product, list]) => {
    const names = [...Object.keys(PRODUCTS), 'copies'];
    if (!names.includes(product)) refuse(`${JSON.stringify(product)} is none of ${names.join(', ')}.`);
    const check = (entry: unknown, i: number): Mirror =>
      checkMirror(entry, product, (reason) => refuse(`mirror ${i + 1} of ${product} ${reason}`));
    return [product, [list].flat().map(check)];
  });
  return Object.fromEntries(entries);
}
