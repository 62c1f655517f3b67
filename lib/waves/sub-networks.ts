import { toRadians } from '../core/angles.js';
import type { Place } from '../core/geodesy.js';
import { bearingDeg, groundDistanceKm } from '../core/sphere.js';
import type { PlanePoint } from '../signals/shell-plane.js';

/** More stations add little but time. */
const MAX_MEMBERS = 10;

/** The RMS distance of some points from their middle, across their long axis and along it. */
export function spreadsKm(points: readonly PlanePoint[]): [across: number, along: number] {
  let [east, north, eastEast, eastNorth, northNorth] = [0, 0, 0, 0, 0];
  for (const [x, y] of points) {
    east += x / points.length;
    north += y / points.length;
    eastEast += (x * x) / points.length;
    eastNorth += (x * y) / points.length;
    northNorth += (y * y) / points.length;
  }
  const [xx, xy, yy] = [eastEast - east * east, eastNorth - east * north, northNorth - north * north];
  const [half, swing] = [(xx + yy) / 2, Math.hypot((xx - yy) / 2, xy)];
  return [Math.sqrt(Math.max(0, half - swing)), Math.sqrt(half + swing)];
}

interface Neighbour {
  readonly station: number;
  readonly offsetKm: PlanePoint;
}

/** Splits a network into groups that are small enough for one wave to keep its shape across them. */
export class SubNetworks {
  /** For each station, those within reach, the nearest first: itself. */
  private readonly neighbours: readonly (readonly Neighbour[])[];
  private readonly known = new Map<string, number[][]>();

  constructor(places: readonly Place[], reachKm: number) {
    this.neighbours = places.map((centre) =>
      places
        .map((place, station) => ({ place, station, distanceKm: groundDistanceKm(centre, place) }))
        .filter(({ distanceKm }) => distanceKm <= reachKm)
        .sort((a, b) => a.distanceKm - b.distanceKm)
        .map(({ place, station, distanceKm }) => {
          const bearingRad = toRadians(bearingDeg(centre, place));
          return { station, offsetKm: [distanceKm * Math.sin(bearingRad), distanceKm * Math.cos(bearingRad)] };
        }),
    );
  }

  /**
   * Groups of three or more among some stations, each with its centre first and its furthest station last. The best
   * shaped is taken first, and then any of which at least half is new.
   */
  among(stations: readonly number[]): number[][] {
    const key = stations.join();
    if (!this.known.has(key)) this.known.set(key, this.choose(new Set(stations)));
    return this.known.get(key) as number[][];
  }

  private choose(present: ReadonlySet<number>): number[][] {
    const candidates = [...present]
      .map((centre) => this.neighbours[centre].filter(({ station }) => present.has(station)).slice(0, MAX_MEMBERS))
      .filter((members) => members.length >= 3)
      .map((members) => {
        const [acrossKm, alongKm] = spreadsKm(members.map(({ offsetKm }) => offsetKm));
        // Of two centres of one group, the more central wins.
        const offCentreKm = Math.hypot(...members[members.length - 1].offsetKm);
        const merit = Math.sqrt(members.length) * (acrossKm + 1e-2 * alongKm) - 1e-3 * offCentreKm;
        return { stations: members.map(({ station }) => station), merit };
      })
      .sort((a, b) => b.merit - a.merit);
    const used = new Set<number>();
    return candidates.flatMap(({ stations }) => {
      if (2 * stations.filter((station) => used.has(station)).length > stations.length) return [];
      for (const station of stations) used.add(station);
      return [stations];
    });
  }
}
