import { groupBy, newColumn } from '../core/columns.js';
import { L1_HZ, L2_HZ } from '../core/constants.js';
import { messagesOf, type OrbitPiece, type OrbitRecords } from '../core/orbit-records.js';
import { satellitesOf } from '../core/systems.js';
import { BroadcastOrbit } from './broadcast.js';
import { TabulatedOrbit } from './tabulated.js';

/** Satellite positions from any mix of broadcast and SP3 files. */
export interface Orbits {
  readonly sources: readonly string[];
  /** Whether any of them are the simulator's, whose satellites are not the real ones. */
  readonly isSimulated: boolean;
  /** The first and the last time of a record. */
  readonly spanGpsS: readonly [first: number, last: number];
  readonly warnings: readonly string[];
  /** Earth-fixed x, y, z, x, y, z, … at rising times; NaN where no orbit holds. SP3 goes before broadcast. */
  positionsEcefM(satellite: string, timesGpsS: Float64Array): Float64Array;
  /** How far the satellite's clock is ahead, to a microsecond or so; NaN if that is unknown. */
  roughClockS(satellite: string, timeGpsS: number): number;
  /** A GPS satellite's P1 − P2 code bias from its broadcast group delay; NaN where no message holds. */
  groupDelayBiasNs(satellite: string, timeGpsS: number): number;
  /** The broadcast message, or the nearest SP3 position, that places a satellite at a time. */
  pieceAt?(satellite: string, timeGpsS: number): OrbitPiece | undefined;
  /** The same orbits without some of their pieces. Others step in where they hold. */
  without?(pieces: ReadonlySet<OrbitPiece>): Orbits;
}

/** The first and the last time of some orbit records. */
function spanOfRecords(files: readonly OrbitRecords[]): [firstGpsS: number, lastGpsS: number] {
  let firstGpsS = Number.POSITIVE_INFINITY;
  let lastGpsS = Number.NEGATIVE_INFINITY;
  for (const file of files) {
    for (const record of [...messagesOf(file), ...file.nodes]) {
      const timeGpsS = 'referenceTimeGpsS' in record ? record.referenceTimeGpsS : record.timeGpsS;
      firstGpsS = Math.min(firstGpsS, timeGpsS);
      lastGpsS = Math.max(lastGpsS, timeGpsS);
    }
  }
  return [firstGpsS, lastGpsS];
}

function bySatellite<Item extends { readonly satellite: string }, Orbit>(
  items: readonly Item[],
  Kind: new (items: readonly Item[]) => Orbit,
): Map<string, Orbit> {
  const groups = groupBy(items, (item) => item.satellite);
  return new Map([...groups].map(([satellite, group]) => [satellite, new Kind(group)]));
}

export function combineOrbits(files: readonly OrbitRecords[]): Orbits {
  const tabulated = bySatellite(
    files.flatMap((file) => file.nodes),
    TabulatedOrbit,
  );
  const broadcast = bySatellite(files.flatMap(messagesOf), BroadcastOrbit);
  return {
    sources: files.map((file) => file.source),
    isSimulated: files.some((file) => file.isSimulated),
    spanGpsS: spanOfRecords(files),
    warnings: files.flatMap((file) => file.warnings),
    positionsEcefM(satellite: string, timesGpsS: Float64Array): Float64Array {
      const positionsM = newColumn(3 * timesGpsS.length).fill(Number.NaN);
      broadcast.get(satellite)?.fill(timesGpsS, positionsM);
      tabulated.get(satellite)?.fill(timesGpsS, positionsM);
      return positionsM;
    },
    roughClockS(satellite: string, timeGpsS: number): number {
      const tabulatedS = tabulated.get(satellite)?.clockS(timeGpsS) ?? Number.NaN;
      const message = Number.isNaN(tabulatedS) ? broadcast.get(satellite)?.ephemerisAt(timeGpsS) : undefined;
      if (!message) return tabulatedS;
      const driftS = 'clockTimeGpsS' in message ? message.clockDriftSPerS * (timeGpsS - message.clockTimeGpsS) : 0;
      return message.clockBiasS + driftS;
    },
    pieceAt(satellite: string, timeGpsS: number): OrbitPiece | undefined {
      return tabulated.get(satellite)?.nodeAt(timeGpsS) ?? broadcast.get(satellite)?.ephemerisAt(timeGpsS);
    },
    without(pieces: ReadonlySet<OrbitPiece>): Orbits {
      const isKept = (piece: OrbitPiece): boolean => !pieces.has(piece);
      return combineOrbits(
        files.map(({ ephemerides, states, nodes, ...about }) => ({
          ...about,
          ephemerides: ephemerides.filter(isKept),
          states: states?.filter(isKept),
          nodes: nodes.filter(isKept),
        })),
      );
    },
    groupDelayBiasNs(satellite: string, timeGpsS: number): number {
      const message = satellite[0] === 'G' ? broadcast.get(satellite)?.ephemerisAt(timeGpsS) : undefined;
      const groupDelayS = message && 'groupDelayS' in message ? message.groupDelayS : Number.NaN;
      return 1e9 * (1 - (L1_HZ / L2_HZ) ** 2) * groupDelayS;
    },
  };
}

/** The number of a constellation's satellites that have a usable orbit at some time of a day, counted from the start of GPS time. */
export function constellationSize(orbits: Orbits, day: number, system = 'G'): number {
  // The messages of the others hold for less than GPS's four hours.
  const hours = system === 'G' ? [2, 6, 10, 14, 18, 22] : Array.from({ length: 24 }, (_, hour) => hour + 0.5);
  const timeGpsS = newColumn(1);
  let size = 0;
  for (const satellite of satellitesOf(system)) {
    for (const hour of hours) {
      timeGpsS[0] = 3600 * (24 * day + hour);
      if (Number.isNaN(orbits.positionsEcefM(satellite, timeGpsS)[0])) continue;
      size++;
      break;
    }
  }
  return size;
}
