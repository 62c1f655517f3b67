import { faultOf, located } from '../core/errors.js';
import { ecefToGeodetic } from '../core/geodesy.js';
import { stationKey } from '../core/join.js';
import type { ListedStation, StationList } from '../core/station-list.js';
import { type GnssDocument, openDocuments } from '../formats/document.js';
import { ObservationHeader } from '../formats/rinex/observation-header.js';
import { findStationTable, parseStationList } from '../formats/station-list.js';
import { decodeText, plainText } from '../formats/text.js';
import { peek } from '../platform/files.js';
import { exists, filesUnder } from '../platform/folders.js';
import { peekInside } from './peek-inside.js';
import { openInput } from './read.js';
import { readText } from './read-text.js';
import { dataFolders, findWorkbook } from './workbook.js';

function observationDocuments(file: string): GnssDocument[] {
  let documents: GnssDocument[] = [];
  faultOf(() => {
    const inside = peekInside(file);
    documents = inside ? openDocuments(file, inside) : openInput(file);
  });
  return documents.filter(({ kind }) => kind === 'observation');
}

function listIn(file: string): StationList {
  const headers = observationDocuments(file).map((document) => new ObservationHeader(document.lines()));
  if (headers.length === 0) {
    const { name, text, warnings } = readText(file);
    const list = parseStationList(name, text);
    return { ...list, warnings: [...warnings, ...list.warnings] };
  }
  const stations = headers.flatMap(({ markerName, positionEcefM }): ListedStation[] =>
    markerName && positionEcefM ? [{ name: stationKey(markerName), ...ecefToGeodetic(positionEcefM) }] : [],
  );
  const warnings =
    stations.length < headers.length ? [located({ file }, 'has no marker name or no position, and is left out.')] : [];
  return { stations, sources: [file], warnings: [...warnings, ...headers.flatMap((one) => one.markerWarning ?? [])] };
}

/** Reads stations from CSV files, the Nevada Geodetic Laboratory's lists or RINEX headers. Of one name, the first counts. */
export function readStationList(files: string | readonly string[]): StationList {
  const lists = [files].flat().map(listIn);
  const all = lists.flatMap(({ stations }) => stations);
  const byName = new Map(all.reverse().map((station) => [stationKey(station.name), station]));
  return {
    stations: [...byName.values()].sort((a, b) => (a.name < b.name ? -1 : 1)),
    sources: lists.flatMap(({ sources }) => sources),
    warnings: lists.flatMap(({ warnings }) => warnings),
  };
}

/** The first text file in the data folder that begins as a list of stations does. */
export function findStationList(): string | undefined {
  for (const folder of dataFolders(findWorkbook()).filter((one) => exists(one))) {
    for (const [file] of filesUnder(folder)) {
      if (!/\.(csv|tsv|txt|out)$/i.test(file)) continue;
      let isList = false;
      faultOf(() => {
        isList = Boolean(findStationTable(file, decodeText(plainText(peek(file).subarray(0, 1000)))));
      });
      if (isList) return file;
    }
  }
  return undefined;
}
