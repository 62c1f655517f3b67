import { groupBy, runsWithoutGaps } from '../core/columns.js';
import { DataError, printable, shortList } from '../core/errors.js';
import { readBytes } from '../platform/files.js';
import { exists } from '../platform/folders.js';
import { partFile, type Slot } from './layout.js';
import { differences, type PartMetadata } from './metadata.js';
import { DamageError, NewerFormatError, OtherTableError, Part, refuseNewer } from './part.js';
import { distanceKm, SAME_PLACE_KM } from './places.js';
import { trustedMetadata } from './salvage.js';

/** What a file with the name of a part turns out to be. */
export type Finding = Slot &
  (
    | { readonly is: 'part'; readonly metadata: PartMetadata; readonly rows: number }
    /** Another table, or a copy of the part of another station or month. */
    | { readonly is: 'foreign'; readonly metadata?: PartMetadata }
    | { readonly is: 'damaged' | 'unreadable'; readonly error: DataError }
  );

export type SoundPart = Extract<Finding, { is: 'part' }>;

/** Opens a file of a store. One of a later format is an error, since nothing can be known of it. */
export async function examine(slot: Slot, use?: (part: Part) => Promise<void>): Promise<Finding> {
  const isElsewhere = ({ station, month }: PartMetadata): boolean => station !== slot.station || month !== slot.month;
  try {
    const part = await Part.open(slot.file);
    const { metadata, rows } = part;
    if (isElsewhere(metadata)) return { ...slot, is: 'foreign', metadata };
    await use?.(part);
    return { ...slot, is: 'part', metadata, rows };
  } catch (error) {
    if (!(error instanceof DataError) || error instanceof NewerFormatError) throw error;
    if (error instanceof OtherTableError) return { ...slot, is: 'foreign' };
    if (!(error instanceof DamageError)) return { ...slot, is: 'unreadable', error };
    const metadata = trustedMetadata(readBytes(slot.file));
    if (metadata) refuseNewer(slot.file, metadata);
    return metadata && isElsewhere(metadata) ? { ...slot, is: 'foreign', metadata } : { ...slot, is: 'damaged', error };
  }
}

/** A folder such as BACKUP has the name of a station. If its other files are foreign, so are its damaged ones. */
export function sparingCopies(findings: readonly Finding[]): Finding[] {
  return [...groupBy(findings, ({ station }) => station).values()].flatMap((own) => {
    const isCopy =
      own.some((one) => one.is === 'foreign' && one.metadata && one.metadata.station !== one.station) &&
      !own.some(({ is }) => is === 'part');
    return own.map(
      ({ file, station, month, ...rest }): Finding =>
        isCopy && rest.is !== 'foreign' ? { file, station, month, is: 'foreign' } : { file, station, month, ...rest },
    );
  });
}

/** Whether a file outside its place holds a station's month that the store itself lacks. */
export async function isOnlyCopy(store: string, file: string): Promise<boolean> {
  const part = await Part.open(file).catch(() => undefined);
  return part !== undefined && !exists(partFile(store, part.metadata.station, part.metadata.month));
}

/** Stations and their months in a few words: `BRUS 2003-01 to 2003-04, DOUR 2003-02`. */
export function describeSlots(slots: readonly Omit<Slot, 'file'>[]): string {
  const numberOf = (month: string): number => 12 * Number(month.slice(0, 4)) + Number(month.slice(5));
  const ranges = [...groupBy(slots, ({ station }) => station)].flatMap(([station, own]) => {
    const months = own.map(({ month }) => month).sort();
    return runsWithoutGaps(Float64Array.from(months, numberOf), 1).map(
      ([start, end]) => `${station} ${[...new Set([months[start], months[end - 1]])].join(' to ')}`,
    );
  });
  return printable(shortList(ranges, 4));
}

/** Which parts are not of one kind with most, and how. Parts with no rows mix with any. */
export function describeMixture(parts: readonly SoundPart[]): string | undefined {
  const kinds: SoundPart[][] = [];
  for (const part of parts.filter(({ rows }) => rows > 0)) {
    const same = kinds.find(([first]) => differences(part.metadata, first.metadata) === '');
    if (same) same.push(part);
    else kinds.push([part]);
  }
  if (kinds.length < 2) return undefined;
  const [most, other] = kinds.sort((a, b) => b.length - a.length);
  const how = printable(differences(other[0].metadata, most[0].metadata));
  const more = kinds.length > 2 ? ` The store has ${kinds.length} sets of settings in all.` : '';
  return `${describeSlots(other)} was made with other settings or data than ${describeSlots(most)} (${how}).${more}`;
}

/** What is not uniform among some parts, though they can be read together. */
export function unevenness(parts: readonly SoundPart[]): string[] {
  const filled = parts.filter(({ rows }) => rows > 0);
  const moves = [...groupBy(filled, ({ station }) => station)].flatMap(([station, own]) => {
    const places = own.flatMap(({ month, metadata: { days, position } }) =>
      days?.length
        ? days.flatMap(({ date, positions }) => positions.map((one) => ({ date, position: one })))
        : position
          ? [{ date: month, position }]
          : [],
    );
    const distancesKm = places.map(({ position }) => distanceKm(position, places[0].position));
    const moved = places.find((_, i) => distancesKm[i] >= SAME_PLACE_KM);
    const mostKm = distancesKm.reduce((a, b) => Math.max(a, b), 0).toFixed(0);
    return moved
      ? [
          printable(
            `${station} is not one place: from ${moved.date} it has results up to ${mostKm} km from those of ${places[0].date}. Local times are reckoned for the first place, so read the months of each place apart.`,
          ),
        ]
      : [];
  });
  const programs = new Set(filled.flatMap(({ metadata }) => metadata.runs?.map(({ program }) => program) ?? ['']));
  const releases = `The results were made by ${programs.size} versions of ionobook, which may treat bad data differently. "ionobook process" makes anew those whose inputs it has.`;
  return [...moves, ...(programs.size > 1 ? [releases] : [])];
}
