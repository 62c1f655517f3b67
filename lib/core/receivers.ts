import { located } from './errors.js';
import { distanceM } from './geodesy.js';
import { describeSources, type Observations } from './observations.js';
import { overlapOf, runsOn } from './same-receiver.js';

// Sorts pieces that bear one name into the receivers that made them.

/** The pieces of one receiver, in order of time. */
type Pieces = readonly Observations[];

// Header positions can be metres off. A kilometre is another place, and still moves no elevation by 0.02°.
const SAME_PLACE_M = 1000;
/** A converter's position comes from the codes of one epoch. These bound it for files with like and unlike names. */
const NEAR_M = 100;
const VERY_NEAR_M = 30;

/** The names that RINEX prescribes, which begin with the station. */
const RINEX_NAME = /^\w{4}(\d{3}[a-x0](\d\d)?\.\d\d[od]|\d\d[a-z]{3}_)/i;

/** A piece's file name, and then its folders from the innermost. */
function pathOf({ sources }: Observations): string[] {
  return (sources[0] ?? '').split(/[\\/]/).reverse();
}

function stemOf(piece: Observations): string {
  return pathOf(piece)[0].replace(/(\.(gz|z|bz2|obs|rnx|crx|txt|\d\d[od]))+$/i, '');
}

/** What the files of one logger have in common: their names without dates and counters. */
function seriesOf(piece: Observations): string {
  return stemOf(piece).replace(/\d+/g, '').toUpperCase();
}

function isNameless(piece: Observations): boolean {
  return piece.hasNoMarker === true && !RINEX_NAME.test(pathOf(piece)[0]);
}

/** NaN if either position is unknown. */
function apartM({ positionEcefM: a }: Observations, { positionEcefM: b }: Observations): number {
  return a && b ? distanceM(a, b) : Number.NaN;
}

/** How sure it is that a piece is of the same receiver as some earlier ones: 0 if nothing says so. */
function likeness(pieces: Pieces, part: Observations): number {
  const last = pieces[pieces.length - 1];
  if (pieces.some((piece) => overlapOf(piece, part) === 'same')) return 4;
  if (runsOn(last, part)) return 3;
  const awayM = pieces.map((piece) => apartM(piece, part)).find(Number.isFinite) ?? Number.NaN;
  // Within a rank, the nearer wins, and then the one in the same folder.
  const tieBreak = 0.5 / (1 + (awayM || 0)) + (pathOf(last)[1] === pathOf(part)[1] ? 0.01 : 0);
  if (seriesOf(last) === seriesOf(part) && !(awayM >= NEAR_M)) return 2 + tieBreak;
  return awayM < VERY_NEAR_M ? 1 + tieBreak : 0;
}

function receiverFor(receivers: readonly Observations[][], part: Observations): Observations[] | undefined {
  const possible = receivers.filter((pieces) =>
    pieces.every((piece) => !(apartM(piece, part) >= SAME_PLACE_M) && overlapOf(piece, part) !== 'other'),
  );
  // A name is proof enough, but four letters of a file name are not.
  const needsProof = (pieces: Pieces): boolean => isNameless(part) && pieces.every(isNameless);
  if (possible.length === 1 && !needsProof(possible[0])) return possible[0];
  return possible
    .map((pieces) => ({ pieces, score: likeness(pieces, part) }))
    .filter(({ pieces, score }) => score > 0 || !needsProof(pieces))
    .sort((a, b) => b.score - a.score)[0]?.pieces;
}

/** The pieces of each receiver, among pieces that bear one name. */
export function sortIntoReceivers(parts: Pieces): Pieces[] {
  const receivers: Observations[][] = [];
  for (const part of [...parts].sort((a, b) => a.epochsGpsS[0] - b.epochsGpsS[0])) {
    const pieces = receiverFor(receivers, part);
    if (pieces) pieces.push(part);
    else receivers.push([part]);
  }
  return receivers;
}

/** Nameless stations are called after their files or folders, if those differ. Others are numbered. */
function distinctNames(stations: readonly Observations[]): string[] {
  const tidy = (text = ''): string => (text.toUpperCase().match(/[\p{L}\p{N}]+/gu) ?? []).join('_');
  const ways = stations.every(isNameless) ? [seriesOf, stemOf, (one: Observations): string => pathOf(one)[1]] : [];
  for (const way of ways) {
    const names = stations.map((one) => tidy(way(one)));
    if (new Set(names).size === names.length && !names.includes('')) return names;
  }
  // By file name, so that the order in which files are given changes nothing.
  const order = [...stations].sort((a, b) => Number(a.sources[0] > b.sources[0]) - Number(a.sources[0] < b.sources[0]));
  return stations.map((one) => (one === order[0] ? one.station : `${one.station}-${order.indexOf(one) + 1}`));
}

/** Gives the stations that bore one name a name each, and says so. A named station that only moved keeps its own. */
export function tellApart(stations: readonly Observations[]): readonly Observations[] {
  const areAtOnce = stations.some((one, i) => stations.slice(0, i).some((other) => overlapOf(other, one) === 'other'));
  if (stations.length < 2 || !(areAtOnce || stations.every(isNameless))) return stations;
  const names = distinctNames(stations);
  const cause = areAtOnce
    ? `files of "${stations[0].station}" hold other values at the same times, so they are of ${stations.length} receivers.`
    : 'has no marker name, and nothing shows that all files of like name are of one receiver. If they are, give one --position.';
  return stations.map((one, i) => {
    const warning = located({ file: describeSources(one.sources) }, `${cause} This one is called ${names[i]}.`);
    return { ...one, station: names[i], originalStation: one.station, warnings: [...one.warnings, warning] };
  });
}
