import { closeSync, openSync, readSync } from 'node:fs';
import { groupBy } from '../core/columns.js';
import { DataError } from '../core/errors.js';
import { stationKey } from '../core/join.js';
import type { OrbitRecords } from '../core/orbit-records.js';
import { DAY_S } from '../core/time.js';
import { type GnssDocument, openDocuments } from '../formats/document.js';
import { parseObservationFile } from '../formats/rinex/observations.js';
import { withFile } from './files.js';
import { openInput, parseOrbitFile } from './read.js';

/** What the catalogue knows of one file, or of one member of a zip archive. */
export interface Holding {
  readonly kind: 'observations' | 'orbits';
  readonly station?: string;
  readonly isSimulated: boolean;
  /** Days since the start of GPS time. */
  readonly days: readonly number[];
}

// Enough for a header and the first epochs, even with a count of observations for every satellite.
const PEEK_BYTES = 65_536;
// Time tags a little before midnight belong to the day that follows.
const EARLY_S = 60;

function peek(file: string): Buffer {
  return withFile(file, () => {
    const descriptor = openSync(file, 'r');
    try {
      const bytes = Buffer.alloc(PEEK_BYTES);
      return bytes.subarray(0, readSync(descriptor, bytes));
    } finally {
      closeSync(descriptor);
    }
  });
}

function observationHoldings(document: GnssDocument): Holding[] {
  const { header, stations } = parseObservationFile(document, () => false);
  return stations.map(({ station, evidence, epochsGpsS }) => {
    const first = Math.floor((epochsGpsS[0] + EARLY_S) / DAY_S);
    const last = Math.floor(((header.lastTagS ?? 0) - EARLY_S) / DAY_S);
    const days = Array.from({ length: Math.min(366, Math.max(1, last - first + 1)) }, (_, i) => first + i);
    return { kind: 'observations', station: stationKey(station), isSimulated: evidence === 'simulated', days };
  });
}

/** The days that an orbit file is about. Stale messages and those just over midnight do not make a day. */
function orbitHolding({ ephemerides, nodes, isSimulated = false }: OrbitRecords): Holding {
  const timesGpsS = [...ephemerides.map((message) => message.referenceTimeGpsS), ...nodes.map((node) => node.timeGpsS)];
  const byDay = [...groupBy(timesGpsS, (timeGpsS) => Math.floor(timeGpsS / DAY_S))];
  const most = Math.max(...byDay.map(([, times]) => times.length));
  return {
    kind: 'orbits',
    isSimulated,
    days: byDay.filter(([, times]) => times.length >= most / 4).map(([day]) => day),
  };
}

function holdingsOfDocument(document: GnssDocument): Holding[] {
  return document.kind === 'observation' ? observationHoldings(document) : [orbitHolding(parseOrbitFile(document))];
}

/** What a file holds, told by content; nothing if it is not of a kind that we read. Observations are only peeked at. */
export function holdingsOf(file: string): Holding[] {
  const attempt = <Item>(step: () => Item[]): Item[] => {
    try {
      return step();
    } catch (error) {
      if (error instanceof DataError) return [];
      throw error;
    }
  };
  const opening = attempt(() => [peek(file)])[0];
  const isZip = opening?.toString('latin1', 0, 2) === 'PK';
  const [first] = opening && !isZip ? attempt(() => openDocuments(file, opening)) : [];
  if (!first && !isZip) return [];
  const peeked = first?.kind === 'observation' ? attempt(() => observationHoldings(first)) : [];
  if (peeked.length > 0) return peeked;
  return attempt(() => openInput(file)).flatMap((document) => attempt(() => holdingsOfDocument(document)));
}
