import { rmSync } from 'node:fs';
import { promisify } from 'node:util';
import { gzip } from 'node:zlib';
import { builtText } from '#platform/package-files';
import { basename, join } from '#platform/paths';
import { filesOf } from '../../archive/catalogue.js';
import { openCatalogue } from '../../archive/load.js';
import { IonobookError } from '../../core/errors.js';
import { readBytes, readUtf8, sha256, sizeOf, stampOf, writeText } from '../../platform/files.js';
import { exists, isFolder } from '../../platform/folders.js';
import { COPIED_MEASURES, describeCopy, reducedColumns, type StoreCopy } from '../../store/book-copy.js';
import { daysOfMonth } from '../../store/job.js';
import { listStore, type Slot } from '../../store/layout.js';
import { LEAD_DAYS } from '../../store/load-series.js';
import { indicesOfMonths, simulatedDecade, simulatedFolder } from '../../store/process.js';
import { readStore, type Store } from '../../store/read-store.js';
import { ownStore } from '../../store/study.js';
import { assetScript, type BookCopies, COPIES_ASSET, columnAsset, indicesAsset } from './protocol.js';

/** As many as the thesis has. Ten years of each take some 60 MB. */
const MAX_STATIONS = 3;
const MAX_INDEX_BYTES = 100_000_000;

/** The parts that the notebooks have read: of the reader's store, or of the simulated Brussels. */
interface Original {
  readonly parts: readonly Slot[];
  readonly ownFolder?: string;
}

function originals(): Original[] {
  const [own, simulated] = [ownStore(), simulatedFolder(indicesOfMonths({}).evidence)];
  const partsIn = (folder: string): Slot[] => (isFolder(folder) ? listStore(folder).parts : []);
  return [
    ...(own ? [{ parts: partsIn(own), ownFolder: own }] : []),
    { parts: partsIn(simulated).filter(({ station }) => station === 'BRUS') },
  ].filter(({ parts }) => parts.length > 0);
}

function monthsOf(parts: readonly Slot[]): StoreCopy['months'] {
  const months = parts.map(({ month }) => month).sort();
  return { firstMonth: months[0], lastMonth: months[months.length - 1] };
}

/** The files by which the notebooks tell quiet time from space weather. */
function indexFilesOf(found: readonly Original[]): string[] {
  if (found.length === 0) return [];
  const { firstMonth, lastMonth } = monthsOf(found.flatMap(({ parts }) => parts));
  return filesOf(
    openCatalogue().find('indices', [daysOfMonth(firstMonth)[0] - LEAD_DAYS, daysOfMonth(lastMonth)[1] + 31]),
  );
}

/** Undefined for a simulation with months missing, which a notebook has not used whole. */
async function read({ parts, ownFolder }: Original): Promise<[Store, StoreCopy] | undefined> {
  const [months, measures] = [monthsOf(parts), COPIED_MEASURES];
  const names = [...new Set(parts.map(({ station }) => station))];
  const count = (month: string): number => 12 * Number(month.slice(0, 4)) + Number(month.slice(5));
  if (!ownFolder && parts.length <= count(months.lastMonth) - count(months.firstMonth)) return undefined;
  const store = await (ownFolder
    ? readStore(ownFolder, { stations: names.slice(0, MAX_STATIONS), measures })
    : simulatedDecade({ ...months, stations: names, measures }));
  return [store, describeCopy(store, { months, ownStations: ownFolder ? names : undefined })];
}

async function writeAll(
  assets: string,
  found: readonly Original[],
  indexFiles: readonly string[],
): Promise<BookCopies> {
  const none = { formatVersion: 1, copies: [], indexFiles: [] } as const;
  if (indexFiles.reduce((sum, file) => sum + sizeOf(file), 0) > MAX_INDEX_BYTES)
    return { ...none, refusal: `its files of indices hold more than ${MAX_INDEX_BYTES / 1e6} MB` };
  // The packing goes on in other threads, while this one reduces the next column.
  const packing: [name: string, packed: Promise<Buffer>][] = [];
  const pack = (name: string, bytes: Uint8Array): number =>
    packing.push([name, promisify(gzip)(bytes, { level: 3, chunkSize: 1 << 24 })]);
  const copies: StoreCopy[] = [];
  try {
    for (const original of found) {
      const [store, copy] = (await read(original)) ?? [];
      if (!store || !copy) continue;
      for (const [i, windows] of store.stations.entries())
        for (const [column, bytes] of reducedColumns(windows)) pack(columnAsset(copies.length, i, column), bytes);
      copies.push(copy);
    }
  } catch (error) {
    if (!(error instanceof IonobookError)) throw error;
    return { ...none, refusal: `its store could not be read whole (${error.message})` };
  }
  for (const [i, file] of indexFiles.entries()) pack(indicesAsset(i), readBytes(file));
  for (const [name, packed] of packing)
    writeText(join(assets, `${name}.js`), [assetScript(name, (await packed).toString('base64'))], { isCache: true });
  return { formatVersion: 1, copies, indexFiles: indexFiles.map((file) => basename(file)) };
}

/** Writes what the notebooks of the decade run from in a browser, unless it is there already. Nothing is simulated for it. */
export async function writeCopies(assets: string, isWanted: boolean): Promise<void> {
  const found = isWanted ? originals() : [];
  const indexFiles = indexFilesOf(found);
  const files = [...found.flatMap(({ parts }) => parts.map(({ file }) => file)), ...indexFiles];
  const stamp = `// ${sha256([builtText('build-id.txt'), ...files.map((file) => `${file} ${stampOf(file)}`)].join('\n'))}\n`;
  const about = join(assets, `${COPIES_ASSET}.js`);
  if (exists(about) && readUtf8(about).startsWith(stamp)) return;
  rmSync(join(assets, 'decade'), { recursive: true, force: true });
  writeText(about, [stamp, assetScript(COPIES_ASSET, JSON.stringify(await writeAll(assets, found, indexFiles)))]);
}
