import { concatenate, groupBy, reordered, rowsWhere } from './columns.js';
import { counted, located } from './errors.js';
import { describeSources, isPhase, type Observations, type SatelliteTrack, type Signal } from './observations.js';
import { sortIntoReceivers, tellApart } from './receivers.js';

function isRising(timesS: Float64Array): boolean {
  for (let i = 1; i < timesS.length; i++) if (timesS[i] <= timesS[i - 1]) return false;
  return true;
}

/** The rows in order of time; of equal times, the first. */
function rowsInOrder(timesS: Float64Array): Int32Array {
  const order = rowsWhere(timesS.length, () => true);
  if (isRising(timesS)) return order;
  order.sort((a, b) => timesS[a] - timesS[b] || a - b);
  return order.filter((row, i) => i === 0 || timesS[row] !== timesS[order[i - 1]]);
}

/** The rows to keep out of `total`, in order of time. Mostly they are all there, and in order already. */
interface Order {
  readonly rows: Int32Array;
  readonly total: number;
  readonly isWhole: boolean;
}

function joinSignal(parts: readonly SatelliteTrack[], code: string, { rows, total, isWhole }: Order): Signal {
  const values = new Float64Array(total).fill(Number.NaN);
  const flags = new Uint8Array(total);
  let offset = 0;
  for (const part of parts) {
    values.set(part.signals[code]?.values ?? [], offset);
    flags.set(part.signals[code]?.lossOfLock ?? [], offset);
    offset += part.timeGpsS.length;
  }
  const inOrder = isWhole ? values : reordered(values, rows);
  if (!isPhase(code)) return { values: inOrder };
  const phase = { values: inOrder, lossOfLock: isWhole ? flags : Uint8Array.from(rows, (row) => flags[row]) };
  return parts.some((part) => part.signals[code]?.isHalfCycle) ? { ...phase, isHalfCycle: true } : phase;
}

function joinTracks(parts: readonly SatelliteTrack[]): SatelliteTrack {
  if (parts.length === 1 && isRising(parts[0].timeGpsS)) return parts[0];
  const timeGpsS = concatenate(parts.map((part) => part.timeGpsS));
  const rows = rowsInOrder(timeGpsS);
  const order = { rows, total: timeGpsS.length, isWhole: isRising(timeGpsS) };
  const codes = [...new Set(parts.flatMap((part) => Object.keys(part.signals)))];
  return {
    satellite: parts[0].satellite,
    channel: parts[0].channel,
    timeGpsS: order.isWhole ? timeGpsS : reordered(timeGpsS, rows),
    signals: Object.fromEntries(codes.map((code) => [code, joinSignal(parts, code, order)])),
  };
}

/** Joins pieces that are in order of their first epochs. */
function joinOneStation(parts: readonly Observations[]): Observations {
  const sources = [...new Set(parts.flatMap((part) => part.sources))];
  const warnings = [...new Set(parts.flatMap((part) => part.warnings))];
  const allEpochsGpsS = concatenate(parts.map((part) => part.epochsGpsS));
  const epochsGpsS = isRising(allEpochsGpsS) ? allEpochsGpsS : reordered(allEpochsGpsS, rowsInOrder(allEpochsGpsS));
  const repeats = allEpochsGpsS.length - epochsGpsS.length;
  if (repeats > 0) {
    warnings.push(located({ file: describeSources(sources) }, `dropped ${counted(repeats, 'repeated epoch')}.`));
  }
  const tracks = parts.flatMap((part) => part.tracks);
  return {
    station: parts[0].station,
    ...(parts.every((part) => part.hasNoMarker) && { hasNoMarker: true }),
    positionEcefM: parts.find((part) => part.positionEcefM)?.positionEcefM,
    antenna: parts[0].antenna,
    evidence: parts[0].evidence,
    sources,
    epochsGpsS,
    tracks: [...groupBy(tracks, (track) => track.satellite).values()]
      .map(joinTracks)
      .sort((a, b) => (a.satellite < b.satellite ? -1 : 1)),
    warnings,
  };
}

/** `brux`, `BRUX` and the long name `BRUX00BEL` are one station. */
export function stationKey(station: string): string {
  return station.toUpperCase().replace(/^(\w{4})\d\d[A-Z]{3}$/, '$1');
}

/** The key that a station's files are catalogued under, even if it was renamed for being one of two receivers. */
export function filedKey({ station, originalStation }: Observations): string {
  return stationKey(originalStation ?? station);
}

/**
 * One record per station from pieces in any order, such as days or hours, so that arcs can run across midnight.
 * Repeated epochs are dropped and counted. Pieces that hold other values at the same times are of two receivers, which
 * get a name each. Simulated pieces are never joined to real ones.
 */
export function joinStations(parts: readonly Observations[]): Observations[] {
  const namesakes = groupBy(parts, ({ evidence, station }) => `${evidence} ${stationKey(station)}`);
  const stations = [...namesakes.values()].flatMap((alike) => {
    const receivers = sortIntoReceivers(alike);
    return tellApart(receivers.map(joinOneStation)).map((station, i) => ({
      station,
      given: parts.findIndex((part) => receivers[i].includes(part)),
    }));
  });
  return stations.sort((a, b) => a.given - b.given).map(({ station }) => station);
}
