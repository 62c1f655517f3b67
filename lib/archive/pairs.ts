import { groupBy } from '../core/columns.js';
import { groundDistanceKm } from '../core/sphere.js';
import type { ListedStation } from '../core/station-list.js';
import { type Link, linkOf } from '../positioning/network.js';
import { largestBy } from '../stats/lists.js';
import type { Catalogue } from './catalogue.js';
import { daysOnDisk } from './survey.js';

// Which stations of the data folder are near enough to each other, on one date, to form baselines.

export interface DatedLink extends Link {
  readonly date: string;
}

/** Some stations on one date. */
export interface DatedNetwork {
  readonly date: string;
  readonly stations: readonly ListedStation[];
}

/** Nearer antennas see no difference of the ionosphere. */
const MIN_LENGTH_KM = 1;
/** Stations within this of one of them are at most the thesis's 40 km apart. */
const NETWORK_RADIUS_KM = 20;
const MIN_NETWORK_STATIONS = 4;
/** They make 45 baselines. */
const MAX_NETWORK_STATIONS = 10;

export function stationsByDate(catalogue: Catalogue): DatedNetwork[] {
  return [...groupBy(daysOnDisk(catalogue), ({ date }) => date)].map(([date, days]) => ({
    date,
    stations: days.flatMap(({ station, position }) => (position ? [{ name: station, ...position }] : [])),
  }));
}

/** Every pair of a date's stations that is a baseline of some use, and not only the sides of triangles. */
export function everyPair({ date, stations }: DatedNetwork, maxLengthKm: number): DatedLink[] {
  return stations
    .flatMap((one, i) => stations.slice(i + 1).map((other) => ({ date, ...linkOf(one, other) })))
    .filter(({ lengthKm }) => lengthKm >= MIN_LENGTH_KM && lengthKm <= maxLengthKm);
}

/** For each date that has one, its largest group of stations near one of them; the largest groups first. */
export function clustersOnDisk(catalogue: Catalogue, radiusKm: number, leastStations: number): DatedNetwork[] {
  const clusters = stationsByDate(catalogue).map(({ date, stations }) => {
    const groups = stations.map((middle) =>
      stations
        .filter((one) => groundDistanceKm(one, middle) <= radiusKm)
        .sort((a, b) => groundDistanceKm(a, middle) - groundDistanceKm(b, middle))
        .slice(0, MAX_NETWORK_STATIONS)
        .sort((a, b) => (a.name < b.name ? -1 : 1)),
    );
    return { date, stations: largestBy(groups, ({ length }) => length) ?? [] };
  });
  return clusters
    .filter(({ stations }) => stations.length >= leastStations)
    .sort((a, b) => b.stations.length - a.stations.length);
}

/** The date and place with most stations close together, if any has four. */
export function densestNetwork(catalogue: Catalogue): DatedNetwork | undefined {
  return clustersOnDisk(catalogue, NETWORK_RADIUS_KM, MIN_NETWORK_STATIONS)[0];
}
