import { toRadians } from '../core/angles.js';
import { knownMean } from '../stats/distribution.js';
import type { Link } from './network.js';

type Pair = Pick<Link, 'reference' | 'rover'>;

/**
 * A statistic of a network's baselines, and its standard error. Baselines share stations, so 21 baselines of seven
 * stations are not 21 trials. The jackknife leaves out one station at a time, with all its baselines. One date is still
 * one sample of the weather, which this error does not hold.
 */
export function jackknifeStations<One extends Pair>(
  baselines: readonly One[],
  statistic: (some: One[]) => number,
): { value: number; error: number } {
  const stations = [...new Set(baselines.flatMap(({ reference, rover }) => [reference, rover]))];
  const values = stations.map((name) =>
    statistic(baselines.filter((one) => one.reference !== name && one.rover !== name)),
  );
  const middle = knownMean(values);
  const squares = values.reduce((sum, value) => sum + (value - middle) ** 2, 0);
  return { value: statistic([...baselines]), error: Math.sqrt((squares * (stations.length - 1)) / stations.length) };
}

/** The two baselines from one reference that span the largest triangle, which gives I95 with the least noise. */
export function widestTriangle<One extends Link>(baselines: readonly One[]): [One, One] | undefined {
  const areaOf = ([one, other]: [One, One]): number =>
    one.lengthKm * other.lengthKm * Math.abs(Math.sin(toRadians(one.azimuthDeg - other.azimuthDeg)));
  return baselines
    .flatMap((one, i) =>
      baselines
        .slice(i + 1)
        .filter(({ reference }) => reference === one.reference)
        .map((other): [One, One] => [one, other]),
    )
    .sort((a, b) => areaOf(b) - areaOf(a))[0];
}
