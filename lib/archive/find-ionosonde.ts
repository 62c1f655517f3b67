import { join } from '#platform/paths';
import { faultOf } from '../core/errors.js';
import type { Soundings } from '../core/soundings.js';
import { DAY_S } from '../core/time.js';
import { namedColumnsOf } from '../formats/ionosonde/named-columns.js';
import { siteIn } from '../formats/ionosonde/site.js';
import { findSoundingTable, parseSoundings } from '../formats/ionosonde/soundings.js';
import { parseSeries } from '../formats/series.js';
import { decodeText, plainText } from '../formats/text.js';
import { sha256 } from '../platform/files.js';
import { exists, filesUnder } from '../platform/folders.js';
import { filesOf } from './catalogue.js';
import { FileCache } from './file-cache.js';
import { openCatalogue } from './load.js';
import { peekInside } from './peek-inside.js';
import { readSoundings } from './read-soundings.js';
import { readText } from './read-text.js';
import { dataFolders, findWorkbook, stateFolder } from './workbook.js';

/** On how many days a file has each of the two characteristics that the workbook uses. */
type Days = Record<'foF2' | 'foEs', number>;

const CACHE_VERSION = 1;
const OPENING_BYTES = 16_384;

function isOfIonosonde(file: string, opening: string): boolean {
  return (
    Boolean(namedColumnsOf(file, opening) ?? siteIn(opening) ?? findSoundingTable(file, opening)) ||
    /fof2/i.test(opening)
  );
}

function daysIn(file: string): Days {
  const days = { foF2: 0, foEs: 0 };
  const count = (timeGpsS: Float64Array): number => new Set(timeGpsS.map((time) => Math.floor(time / DAY_S))).size;
  // What cannot be read is somebody else's file, and simply has none.
  faultOf(() => {
    const inside = peekInside(file);
    if (inside && !isOfIonosonde(file, decodeText(plainText(inside.subarray(0, OPENING_BYTES))))) return;
    const { name, text } = readText(file);
    if (!isOfIonosonde(name, text.slice(0, OPENING_BYTES))) return;
    faultOf(() => {
      days.foF2 = count(parseSeries(name, text, { column: 'foF2' }).timeGpsS);
    });
    const { timeGpsS, foEsMhz } = parseSoundings(name, text);
    if (foEsMhz) days.foEs = count(timeGpsS);
  });
  return days;
}

/** The file in the data folder that has a characteristic on most days, if on `leastDays` or more. It is told by its content. */
export function findIonosondeFile(characteristic: keyof Days, leastDays = 1): string | undefined {
  const folders = dataFolders(findWorkbook());
  const catalogue = openCatalogue(folders);
  const kinds = ['observations', 'orbits', 'biases', 'maps', 'indices'] as const;
  const known = new Set(kinds.flatMap((kind) => filesOf(catalogue.find(kind))));
  const cacheFile = join(stateFolder(findWorkbook()), `ionosondes-${sha256(folders.join('\n')).slice(0, 12)}.json`);
  const cache = new FileCache<Days>(cacheFile, CACHE_VERSION);
  const [best] = folders
    .filter((folder) => exists(folder))
    .flatMap((folder) => [...filesUnder(folder)])
    .filter(([file]) => !known.has(file))
    .map(([file, stats]) => ({ file, days: cache.get(file, daysIn, stats)[characteristic] }))
    .sort((a, b) => b.days - a.days);
  cache.save();
  return best?.days >= leastDays ? best.file : undefined;
}

/** The longest record of foEs in the data folder, if it has one. */
export function findSoundings(): Soundings | undefined {
  const file = findIonosondeFile('foEs');
  return file ? readSoundings(file) : undefined;
}
