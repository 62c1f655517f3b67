import { groupBy } from '../core/columns.js';
import { DataError } from '../core/errors.js';
import type { Vector3 } from '../core/geodesy.js';
import { filedKey } from '../core/join.js';
import { messagesOf, type OrbitRecords } from '../core/orbit-records.js';
import { DAY_S } from '../core/time.js';
import { type GnssDocument, openDocuments } from '../formats/document.js';
import { netcdfVersion } from '../formats/netcdf/file.js';
import { parseOrbitFile } from '../formats/orbit-file.js';
import { ALL_SYSTEMS } from '../formats/rinex/observation-header.js';
import { parseObservationFile } from '../formats/rinex/observations.js';
import { peek } from '../platform/files.js';
import { peekInside } from './peek-inside.js';
import { openInput, type Role, rolesOf } from './read.js';
import { parseBiasFile } from './read-biases.js';
import { parseIndexDocument, spanOfIndices } from './read-indices.js';

/** What the catalogue knows of one file, or of one member of an archive. */
export interface Holding {
  readonly kind: Role;
  readonly station?: string;
  /** Observations only: what the header says, if anything. */
  readonly positionEcefM?: Vector3;
  /** The letters of its constellations. The header of a RINEX 2 observation file does not give them. */
  readonly systems?: readonly string[];
  readonly isSimulated: boolean;
  /** The first and the last day, counted from the start of GPS time. */
  readonly days: readonly [first: number, last: number];
}

// Time tags a little before midnight belong to the day that follows.
const EARLY_S = 60;

function observationHoldings(document: GnssDocument): Holding[] {
  const { header, stations } = parseObservationFile(document, () => false);
  return stations.map((station) => {
    const { evidence, epochsGpsS, positionEcefM } = station;
    const first = Math.floor((epochsGpsS[0] + EARLY_S) / DAY_S);
    const last = Math.floor(((header.lastTagS ?? 0) - EARLY_S) / DAY_S);
    const days = [first, Math.min(first + 365, Math.max(first, last))] as const;
    return {
      kind: 'observations',
      station: filedKey(station),
      positionEcefM,
      systems: [...header.types.keys()].filter((system) => system !== ALL_SYSTEMS),
      isSimulated: evidence === 'simulated',
      days,
    };
  });
}

/** The days that an orbit file is about. Stale messages and those just over midnight do not make a day. */
function busyDays(records: OrbitRecords): Holding['days'] {
  const timesGpsS = [
    ...messagesOf(records).map((message) => message.referenceTimeGpsS),
    ...records.nodes.map((node) => node.timeGpsS),
  ];
  const byDay = [...groupBy(timesGpsS, (timeGpsS) => Math.floor(timeGpsS / DAY_S))];
  const most = Math.max(...byDay.map(([, times]) => times.length));
  const busy = byDay.filter(([, times]) => times.length >= most / 4).map(([day]) => day);
  return [Math.min(...busy), Math.max(...busy)];
}

/** A file with GPS orbits is dated by those alone, which spares reading the rest. */
function orbitHoldings(document: GnssDocument): Holding[] {
  const gps = parseOrbitFile(document);
  const file = gps.systems.length > 0 ? gps : parseOrbitFile(document, 'ERC');
  if (file.systems.length === 0) return [];
  const systems = [...new Set([...file.systems, ...file.otherSystems.filter((system) => system !== 'G')])];
  return [{ kind: 'orbits', systems, isSimulated: file.isSimulated ?? false, days: busyDays(file) }];
}

function spanOfProduct(document: GnssDocument): readonly [fromGpsS: number, toGpsS: number] | undefined {
  if (document.kind === 'indices') return spanOfIndices(parseIndexDocument(document));
  const [record] = parseBiasFile(document);
  // Biases that name no date cannot be matched to a day.
  return Number.isFinite(record?.toGpsS) ? [record.fromGpsS, record.toGpsS] : undefined;
}

function holdingsOfDocument(document: GnssDocument): Holding[] {
  const roles = rolesOf(document);
  if (roles.includes('observations')) return observationHoldings(document);
  if (roles.includes('orbits')) return orbitHoldings(document);
  const span = spanOfProduct(document);
  return span
    ? roles.map((kind) => ({
        kind,
        isSimulated: false,
        days: [Math.floor(span[0] / DAY_S), Math.ceil(span[1] / DAY_S) - 1],
      }))
    : [];
}

/** What a file holds, and why some or all of it cannot be used. */
export interface Survey {
  readonly holdings: readonly Holding[];
  readonly refusals: readonly string[];
}

/** Names tell nothing about content, but a file with one of these was meant to be read, so its refusal is reported. */
const GNSS_NAME = /\.(\d\d[odnpi]|rnx|crx|obs|nav|sp3|eph)$|\.(gz|z|bz2|zip|tar|tgz|tbz2?)$/i;

/** Tells a file by its content. Observations are only peeked at, unless their header is too long for that. */
export function surveyFile(file: string): Survey {
  const refusals: string[] = [];
  const attempt = <Item>(step: () => Item[], isReported: boolean): Item[] => {
    try {
      return step();
    } catch (error) {
      if (!(error instanceof DataError)) throw error;
      if (isReported) refusals.push(error.message);
      return [];
    }
  };
  const [opening] = attempt(() => [peek(file)], true);
  if (!opening) return { holdings: [], refusals };
  const isMeant = GNSS_NAME.test(file);
  const peeks = attempt(() => [peekInside(file, opening)], isMeant);
  const [inside] = peeks;
  // NetCDF 4 may name its variables anywhere in the file.
  const isReadWhole = peeks.length > 0 && (!inside || netcdfVersion(inside) === 4);
  const [first] = inside && !isReadWhole ? attempt(() => openDocuments(file, inside), isMeant) : [];
  if (!first && !isReadWhole) return { holdings: [], refusals };
  const peeked = first?.kind === 'observation' ? attempt(() => observationHoldings(first), false) : [];
  if (peeked.length > 0) return { holdings: peeked, refusals };
  const documents = attempt(() => openInput(file), !isReadWhole || isMeant);
  return { holdings: documents.flatMap((document) => attempt(() => holdingsOfDocument(document), true)), refusals };
}
