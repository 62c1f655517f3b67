import { Delaunay } from 'd3-delaunay';
import { counted, printable, UsageError } from '../core/errors.js';
import { distanceM, geodeticToEcefM, localAxes } from '../core/geodesy.js';
import { checkSetting, numberSetting } from '../core/settings.js';
import { bearingDeg, dot, unitVector } from '../core/sphere.js';
import type { ListedStation } from '../core/station-list.js';
import { dateOfDay, dayNumber } from '../core/time.js';

/** Two stations, by name. */
export interface Link {
  readonly reference: string;
  readonly rover: string;
  readonly lengthKm: number;
  readonly azimuthDeg: number;
}

export interface Network {
  readonly stations: readonly ListedStation[];
  readonly links: readonly Link[];
  readonly warnings: readonly string[];
}

export interface NetworkRules {
  /** 40 by default. */
  readonly maxLengthKm?: number;
  /** Leaves out the stations that did not work on this date. */
  readonly date?: string;
}

const MAX_LENGTH = numberSetting(40, 0.001, 1000, 'Longest baseline');
/** A second antenna this close adds no triangle worth the name. */
const SAME_SITE_M = 500;
/** One plane serves for stations within 60° of their middle. */
const MIN_COS_FROM_MIDDLE = 0.5;

export function linkOf(reference: ListedStation, rover: ListedStation): Link {
  const lengthKm = distanceM(geodeticToEcefM(reference), geodeticToEcefM(rover)) / 1000;
  return { reference: reference.name, rover: rover.name, lengthKm, azimuthDeg: bearingDeg(reference, rover) };
}

/** Stereographic, so that circles stay circles and the triangles are those of the sphere. */
function flattened(stations: readonly ListedStation[]): [number, number][] {
  const { east, north, up } = localAxes(stations[stations.length >> 1]);
  return stations.map(unitVector).map((point) => {
    if (dot(point, up) < MIN_COS_FROM_MIDDLE)
      throw new UsageError('These stations span more than a continent. List those of one region.');
    // In kilometres or so, since the triangulation takes tiny differences for none.
    const scale = 10_000 / (1 + dot(point, up));
    return [scale * dot(point, east), scale * dot(point, north)];
  });
}

/** The sides of the Delaunay triangles of some stations that are shorter than a limit (section 6.1.3). */
export function buildNetwork(
  listed: readonly ListedStation[],
  { maxLengthKm = MAX_LENGTH.default, date }: NetworkRules = {},
): Network {
  checkSetting(MAX_LENGTH, 'maxLengthKm', maxLengthKm);
  const day = date && dateOfDay(dayNumber(date));
  const working = listed.filter(
    ({ firstDate, lastDate }) => !day || ((firstDate ?? day) <= day && day <= (lastDate ?? day)),
  );
  const positionsM = working.map(geodeticToEcefM);
  const isFirstOfSite = (_: unknown, i: number): boolean =>
    positionsM.findIndex((other) => distanceM(other, positionsM[i]) < SAME_SITE_M) === i;
  const stations = working.filter(isFirstOfSite);
  const triangulation = stations.length > 2 ? Delaunay.from(flattened(stations)) : undefined;
  const links = stations
    .flatMap((one, i) =>
      [...(triangulation?.neighbors(i) ?? stations.keys())].filter((j) => j > i).map((j) => linkOf(one, stations[j])),
    )
    .filter(({ lengthKm }) => lengthKm < maxLengthKm);
  const twins = working.filter((one) => !stations.includes(one)).map(({ name }) => name);
  const warnings = [
    ...(working.length < listed.length
      ? [`Left out, as not working on ${day}: ${counted(listed.length - working.length, 'station')}.`]
      : []),
    ...(twins.length > 0
      ? [printable(`Left out, as within ${SAME_SITE_M} m of another station: ${twins.join(', ')}.`)]
      : []),
  ];
  return { stations, links, warnings };
}
