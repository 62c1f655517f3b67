import { counted, DataError, faultOf, located, shortList } from '../../core/errors.js';
import { geodeticToEcefM } from '../../core/geodesy.js';
import { parseAntex } from '../../formats/antex.js';
import { guessText } from '../../formats/code-pages.js';
import type { Unpacked } from '../../formats/compression/unpack.js';
import { namedColumnsOf } from '../../formats/ionosonde/named-columns.js';
import { siteIn } from '../../formats/ionosonde/site.js';
import { findSoundingTable, parseSoundings } from '../../formats/ionosonde/soundings.js';
import { SWPC_HEADER } from '../../formats/ionosonde/swpc.js';
import { parseSeries } from '../../formats/series.js';
import { findStationTable, parseStationList } from '../../formats/station-list.js';
import { columnsIn, TIME_COLUMNS } from '../../formats/tables/columns.js';
import { findTable, isBareNumbers, NO_HEADER } from '../../formats/tables/rows.js';
import { decodeText, plainText } from '../../formats/text.js';
import { placeOfSite } from '../read-soundings.js';
import { coverage, type Finding } from './contents.js';

const OPENING_BYTES = 16_384;
/** Below the longest string that V8 can hold. */
const MAX_TEXT_BYTES = 500_000_000;

/** A kind of text file, told by its opening. */
interface TextKind {
  fits(file: string, opening: string): boolean;
  inspect(file: string, text: string): Finding;
}

function antennas(file: string, text: string): Finding {
  const { byType, warnings } = parseAntex(file, text);
  const holds = `${counted(byType.size, 'receiver antenna')} with GPS L1 and L2: ${shortList([...byType.keys()], 3)}`;
  return { kind: 'antennas', version: `ANTEX ${text.slice(0, 8).trim()}`, details: { holds }, warnings };
}

function soundings(file: string, text: string): Finding {
  const [found, site] = [parseSoundings(file, text), siteIn(text)];
  const [place, note] = site?.position ? placeOfSite(file, site) : [undefined, 'gives no position of the ionosonde.'];
  const giro = /Ionospheric Characteristics, Version (.*)/.exec(text.slice(0, OPENING_BYTES))?.[1].trim();
  const held = [...(found.foEsMhz ? ['foEs'] : []), ...(found.spreadMhz ? ['FF'] : [])];
  const degrees = (value: number, signs: string): string =>
    `${Number(Math.abs(value).toFixed(3))}° ${signs[Number(value < 0)]}`;
  return {
    kind: 'soundings',
    version: giro ? `GIRO ${giro}` : SWPC_HEADER.test(text) ? 'SWPC' : 'table',
    station: site?.name || null,
    positionEcefM: place
      ? (geodeticToEcefM({ ...place, heightM: 0 }).map(Math.round) as [number, number, number])
      : null,
    ...coverage(found.timeGpsS),
    details: {
      ...(place && { place: `${degrees(place.latDeg, 'NS')}, ${degrees(place.lonDeg, 'EW')}` }),
      holds: held.join(' and ') || 'neither foEs nor FF',
    },
    warnings: [...found.warnings, ...(note ? [located({ file }, note)] : [])],
  };
}

function stations(file: string, text: string): Finding {
  const { stations: all, warnings } = parseStationList(file, text);
  const holds = `${counted(all.length, 'station')}: ${shortList(all.map(({ name }) => name))}`;
  return { kind: 'stations', version: 'table', details: { holds }, warnings };
}

/** Prose can have the words of a header in it, so one below the first line counts only if stations follow. */
function isStationList(file: string, opening: string): boolean {
  const table = findStationTable(file, opening);
  return table !== undefined && (table.header.line === 1 || parseStationList(file, opening).stations.length > 0);
}

function series(file: string, text: string): Finding {
  const { name, timeGpsS, warnings, ...found } = parseSeries(file, text);
  const evidence = found.evidence === 'simulated' ? 'simulated' : 'observed';
  return { kind: 'series', version: 'table', evidence, ...coverage(timeGpsS), details: { column: name }, warnings };
}

function hasTime(names: readonly string[]): boolean {
  return Object.values(TIME_COLUMNS).some((form) => columnsIn(names, form).length > 0);
}

function headerOf(opening: string): string[] {
  return opening.split('\n', 1)[0].split(/[,;\t]/);
}

/** Such as the tables that the commands print. With no single column of values, it is no series. */
function tableOrSeries(file: string, text: string): Finding {
  const names = headerOf(text);
  if (names.length <= 2 || columnsIn(names, /^values?$/).length > 0) return series(file, text);
  const { header, rows = [] } = findTable(file, text, hasTime) ?? {};
  const isSimulated = rows.some(({ cells }) => cells.includes('simulated'));
  const details = { rows: String(rows.length), columns: shortList(header?.cells ?? []) };
  return { kind: 'table', version: 'CSV', evidence: isSimulated ? 'simulated' : 'observed', details };
}

function noHeader(file: string): never {
  throw new DataError({ file }, NO_HEADER, 'Save it as a CSV with a header, such as time,foEs,FF or time,value.');
}

const KINDS: readonly TextKind[] = [
  { fits: (_, opening) => /^.*ANTEX VERSION/.test(opening), inspect: antennas },
  { fits: (file, opening) => Boolean(siteIn(opening) ?? findSoundingTable(file, opening)), inspect: soundings },
  { fits: (file, opening) => Boolean(namedColumnsOf(file, opening)), inspect: series },
  { fits: isStationList, inspect: stations },
  { fits: (file, opening) => Boolean(parseSeries(file, opening)), inspect: series },
  { fits: (_, opening) => headerOf(opening).length > 1 && hasTime(headerOf(opening)), inspect: tableOrSeries },
  { fits: (_, opening) => isBareNumbers(opening), inspect: noHeader },
];

/** Antenna calibrations, and tables of any kind. */
export function inspectText({ file, bytes: raw, isCut }: Unpacked): Finding | undefined {
  const bytes = plainText(raw);
  const wholeLines = (part: Uint8Array): Uint8Array => part.subarray(0, part.lastIndexOf(0x0a) + 1);
  const opening = decodeText(bytes.length > OPENING_BYTES ? wholeLines(bytes.subarray(0, OPENING_BYTES)) : bytes);
  if (opening.includes('\0') || bytes.length > MAX_TEXT_BYTES) return undefined;
  const kind = KINDS.find(({ fits }) => {
    let isFitting = false;
    faultOf(() => {
      isFitting = fits(file, opening);
    });
    return isFitting;
  });
  if (!kind) return undefined;
  const { text, doubt } = guessText(isCut ? wholeLines(bytes) : bytes);
  const found = kind.inspect(file, text);
  return { ...found, warnings: [...(doubt ? [located({ file }, doubt)] : []), ...(found.warnings ?? [])] };
}
