import { lowerBound } from './columns.js';
import type { IndexName, IndexRecords, IndexValue, SolarFlare } from './index-records.js';
import type { Observations } from './observations.js';
import { DAY_S } from './time.js';

/** Solar and geomagnetic indices by time. What is not known is NaN or undefined, never a quiet value. */
export interface Indices extends Pick<Observations, 'evidence' | 'sources' | 'warnings'> {
  /** The value that holds at a time. Of several files, the finest step wins, and then the first given. */
  at(name: IndexName, timeGpsS: number): number;
  /** The values at the start of each step from one time up to another. */
  sampled(
    name: IndexName,
    fromGpsS: number,
    toGpsS: number,
    stepS: number,
  ): { timeGpsS: Float64Array; values: Float64Array };
  /** The flares under way at any time between two; undefined if no list covers that span. */
  flaresBetween(fromGpsS: number, toGpsS: number): SolarFlare[] | undefined;
}

interface Series {
  readonly values: readonly IndexValue[];
  readonly endsGpsS: Float64Array;
}

/** No flare in the lists lasts this long. */
const LONGEST_FLARE_S = 86_400;

function seriesOf(files: readonly IndexRecords[], name: IndexName): Series[] {
  // In steps that are far apart, so that months of different lengths count as alike.
  const coarseness = ({ values: [first] }: Series): number => Math.round(Math.log2(first.toGpsS - first.fromGpsS));
  return files
    .map((file) => [...(file.values[name] ?? [])].sort((a, b) => a.toGpsS - b.toGpsS))
    .filter((values) => values.length > 0)
    .map((values) => ({ values, endsGpsS: Float64Array.from(values, ({ toGpsS }) => toGpsS) }))
    .sort((a, b) => coarseness(a) - coarseness(b));
}

/** One file fills the gaps of another, such as a satellite's eclipses. */
function mergedXrays(files: readonly IndexRecords[]): Map<number, Float64Array> {
  const merged = new Map<number, Float64Array>();
  // All that is finer than a minute has been averaged to one.
  const fluxes = files.flatMap(({ xray }) => xray ?? []).sort((a, b) => Math.max(60, a.stepS) - Math.max(60, b.stepS));
  for (const [day, minutes] of fluxes.flatMap(({ byDayWM2 }) => [...byDayWM2]))
    merged.set(day, merged.get(day)?.map((known, i) => known || minutes[i]) ?? minutes);
  return merged;
}

export function combineIndices(files: readonly IndexRecords[], evidence: Indices['evidence'] = 'observed'): Indices {
  const series = new Map<IndexName, Series[]>();
  const xrays = mergedXrays(files);
  const at = (name: IndexName, timeGpsS: number): number => {
    const minutes = name === 'xrayFluxWM2' && xrays.get(Math.floor(timeGpsS / DAY_S));
    if (minutes) return minutes[Math.floor((timeGpsS % DAY_S) / 60)];
    if (!series.has(name)) series.set(name, seriesOf(files, name));
    for (const { values, endsGpsS } of series.get(name) as Series[]) {
      if (timeGpsS < values[0].fromGpsS || timeGpsS >= endsGpsS[endsGpsS.length - 1]) continue;
      const found = values[lowerBound(endsGpsS, timeGpsS + 1e-3)];
      if (found && found.fromGpsS <= timeGpsS) return found.value;
    }
    return Number.NaN;
  };

  const unique = new Map(
    files.flatMap((file) => file.flares).map((flare) => [`${flare.peakGpsS} ${flare.fluxWM2}`, flare]),
  );
  const flares = [...unique.values()].sort((a, b) => a.startGpsS - b.startGpsS);
  const startsGpsS = Float64Array.from(flares, (flare) => flare.startGpsS);
  const spans = files
    .flatMap(({ flareSpanGpsS }) => (flareSpanGpsS ? [flareSpanGpsS] : []))
    .sort((a, b) => a[0] - b[0]);
  return {
    evidence,
    sources: files.map((file) => file.source),
    warnings: files.flatMap((file) => file.warnings),
    at,
    sampled(name: IndexName, fromGpsS: number, toGpsS: number, stepS: number): ReturnType<Indices['sampled']> {
      const timeGpsS = Float64Array.from(
        { length: Math.ceil((toGpsS - fromGpsS) / stepS) },
        (_, i) => fromGpsS + i * stepS,
      );
      return { timeGpsS, values: timeGpsS.map((time) => at(name, time)) };
    },
    flaresBetween(fromGpsS: number, toGpsS: number): SolarFlare[] | undefined {
      const coveredToGpsS = spans.reduce(
        (reach, [from, to]) => (from <= Math.max(reach, fromGpsS) ? Math.max(reach, to) : reach),
        0,
      );
      if (coveredToGpsS < toGpsS || coveredToGpsS <= fromGpsS) return undefined;
      const near = flares.slice(lowerBound(startsGpsS, fromGpsS - LONGEST_FLARE_S), lowerBound(startsGpsS, toGpsS));
      return near.filter((flare) => flare.endGpsS >= fromGpsS);
    },
  };
}
