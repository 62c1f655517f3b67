import { basename, dirname, join } from '#platform/paths';
import { faultOf, located, shortName } from '../core/errors.js';
import { stationKey } from '../core/join.js';
import { bytesOf, utf8Text } from '../platform/bytes.js';
import { sha256 } from '../platform/files.js';
import { isDangling, isFolder, namesIn } from '../platform/folders.js';

/** Some stations and months. By default, all. */
export interface Selection {
  readonly stations?: readonly string[];
  /** `2002-01` */
  readonly firstMonth?: string;
  readonly lastMonth?: string;
}

/** A file in a store, and the station and month that its path stands for. */
export interface Slot {
  readonly file: string;
  readonly station: string;
  readonly month: string;
}

/** What is in a store's folder, by name alone, in order of station and month. Anything else is not ours to look at. */
export interface Listing {
  readonly parts: Slot[];
  /** Damaged parts that were set aside. */
  readonly setAside: Slot[];
  /** Named as parts, in folders that no station has. */
  readonly strays: string[];
  /** Folders of stations that are links to nowhere. */
  readonly unreachable: Pick<Slot, 'file' | 'station'>[];
}

export function isSelected(
  { station, month }: Omit<Slot, 'file'>,
  { stations, firstMonth, lastMonth }: Selection,
): boolean {
  return (
    month >= (firstMonth ?? month) &&
    month <= (lastMonth ?? month) &&
    (stations?.some((name) => stationKey(name) === station) ?? true)
  );
}

/** A station's name comes from a file, and must not reach outside the store or hide from other readers. */
function folderOf(station: string): string {
  return [...bytesOf(station)]
    .map((byte) => String.fromCharCode(byte).replace(/[^A-Z0-9-]/, `%${byte.toString(16)}`))
    .join('');
}

function stationOf(folder: string): string | undefined {
  const latin = folder.replace(/%([0-9a-f]{1,2})/g, (_, digits) => String.fromCharCode(Number.parseInt(digits, 16)));
  const station = utf8Text(Uint8Array.from(latin, (character) => character.charCodeAt(0)));
  return folderOf(station) === folder ? station : undefined;
}

export function partFile(store: string, station: string, month: string): string {
  return join(store, folderOf(station), `${month}.parquet`);
}

export function lockOf(file: string): string {
  return join(dirname(file), `.${basename(file)}.lock`);
}

/** Readers of Parquet pass over names that begin with an underscore. One content has one name, so none is replaced. */
export function asideOf(file: string, bytes: Uint8Array): string {
  return join(dirname(file), `_${basename(file)}.damaged-${sha256(bytes).slice(0, 8)}`);
}

export function listStore(store: string): Listing {
  const listing: Listing = { parts: [], setAside: [], strays: [], unreachable: [] };
  for (const folder of namesIn(store).filter((name) => !name.startsWith('.'))) {
    const [path, station] = [join(store, folder), stationOf(folder)];
    if (station && isDangling(path)) listing.unreachable.push({ file: path, station });
    let names: string[] = [];
    const fault = faultOf(() => {
      names = isFolder(path) ? namesIn(path) : [];
    });
    if (fault && station) throw fault;
    for (const name of names) {
      const [, month, asideMonth] = /^(\d{4}-\d\d)\.parquet$|^_(\d{4}-\d\d)\.parquet\.damaged-\w+$/.exec(name) ?? [];
      const file = join(path, name);
      if (month && station) listing.parts.push({ file, station, month });
      else if (month) listing.strays.push(file);
      else if (asideMonth && station) listing.setAside.push({ file, station, month: asideMonth });
    }
  }
  return listing;
}

/** What a reader must know to be missing from some stations and months of a store. */
export function absenceWarnings({ setAside, unreachable }: Listing, selection: Selection): string[] {
  const lost = setAside
    .filter((slot) => isSelected(slot, selection))
    .map(({ file, station, month }) =>
      located(
        { file: `${station} ${month}` },
        `days may be missing, as a damaged file was set aside. Once they are back or given up, delete ${shortName(file)}.`,
      ),
    );
  const away = unreachable
    .filter(({ station }) => isSelected({ station, month: '' }, { stations: selection.stations }))
    .map(({ file }) => located({ file }, "this station's folder is a link that leads nowhere. Is its disk mounted?"));
  return [...lost, ...away];
}
