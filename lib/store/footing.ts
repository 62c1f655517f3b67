import { groupBy, lowerBound } from '../core/columns.js';
import { stationKey } from '../core/join.js';
import type { Observations } from '../core/observations.js';
import { satellitesOf } from '../core/systems.js';
import { DAY_S, HOUR_S } from '../core/time.js';
import type { Orbits } from '../orbits/orbits.js';
import { stampOf } from '../platform/files.js';
import type { Day } from './days.js';
import { MARGIN_HOURS, type Order } from './job.js';
import type { Footing, InputFile, Run } from './metadata.js';
import type { MonthData } from './month-files.js';
import type { SiteWindows } from './places.js';
import { checksumOf, interleave, splitByDay } from './rows.js';

/** A month as the inputs of one run give it. */
export interface Computed {
  readonly run: Run;
  readonly days: readonly Day[];
  /** The files that could be used. */
  readonly inputs: readonly InputFile[];
  /** What any day of the month had to go on, even one that gave no windows. */
  footingOf(day: number): Footing;
}

/** The records of each hour, counted from the start of GPS time, whose satellite has an orbit from first to last. */
function recordsByHour(sites: readonly Observations[], orbits: Orbits): Map<number, number> {
  const counts = new Map<number, number>();
  for (const { satellite, timeGpsS } of sites.flatMap(({ tracks }) => tracks)) {
    const hours: { hour: number; records: number }[] = [];
    const endsGpsS: number[] = [];
    for (let start = 0, end = 0; start < timeGpsS.length; start = end) {
      const hour = Math.floor(timeGpsS[start] / HOUR_S);
      end = lowerBound(timeGpsS, (hour + 1) * HOUR_S);
      hours.push({ hour, records: end - start });
      endsGpsS.push(timeGpsS[start], timeGpsS[end - 1]);
    }
    const positionsM = orbits.positionsEcefM(satellite, Float64Array.from(endsGpsS));
    for (const [i, { hour, records }] of hours.entries())
      if (!Number.isNaN(positionsM[6 * i] + positionsM[6 * i + 3])) counts.set(hour, (counts.get(hour) ?? 0) + records);
  }
  return counts;
}

function footings(station: string, { sites, orbits, biases }: MonthData): Computed['footingOf'] {
  let byHour: Map<number, number> | undefined;
  const all = [
    ...(biases?.records ?? []).map((bias) => ({ ...bias, of: bias.satellite })),
    ...(biases?.receivers ?? []).flatMap((bias) =>
      stationKey(bias.station) === station ? [{ ...bias, of: bias.system }] : [],
    ),
  ];
  return (day) => {
    byHour ??= recordsByHour(sites, orbits);
    const hasDelay = (satellite: string): boolean =>
      [3, 9, 15, 21].some((hour) => !Number.isNaN(orbits.groupDelayBiasNs(satellite, day * DAY_S + hour * HOUR_S)));
    const today = all.filter(({ fromGpsS, toGpsS }) => fromGpsS <= day * DAY_S && toGpsS > day * DAY_S);
    return {
      records: Array.from({ length: 24 + 2 * MARGIN_HOURS }, (_, i) => byHour?.get(24 * day - MARGIN_HOURS + i) ?? 0),
      groupDelays: satellitesOf('G').filter(hasDelay).length,
      biases: new Set(today.map(({ of, codes }) => `${of} ${codes}`)).size,
    };
  };
}

/** Splits the windows of a month into days, each with the inputs that bear on it. `data` has the sites that worked. */
export function daysOf(order: Order, run: Run, sites: readonly SiteWindows[], data: MonthData): Computed {
  const sources = data.sites.flatMap((site) => site.sources);
  const files = data.files
    .filter(({ path, isObservations }) => !isObservations || sources.some((source) => source.startsWith(path)))
    .map(({ path, spanGpsS }) => {
      const { file, sha256, stamp } = order.inputs.get(path) as InputFile & { stamp: string };
      return { spanGpsS, input: { file, sha256: stampOf(path) === stamp ? sha256 : '' } };
    });
  const footingOf = footings(order.station, data);
  const pieces = sites.flatMap(({ position, columns }) =>
    [...splitByDay(columns)].map(([day, own]) => ({ day, position, columns: own })),
  );
  const days = [...groupBy(pieces, ({ day }) => day)].map(([day, own]): Day => {
    const [fromGpsS, toGpsS] = [day * DAY_S - MARGIN_HOURS * HOUR_S, (day + 1) * DAY_S + MARGIN_HOURS * HOUR_S];
    const near = files.filter(({ spanGpsS }) => spanGpsS[0] < toGpsS && spanGpsS[1] >= fromGpsS);
    const columns = interleave(own.map((piece) => piece.columns));
    return {
      day,
      columns,
      crc32: checksumOf(columns),
      inputs: near.map(({ input }) => input),
      runs: [run],
      positions: own.sort((a, b) => a.columns.timeGpsS[0] - b.columns.timeGpsS[0]).map(({ position }) => position),
      footing: 'scenario' in order.source ? undefined : footingOf(day),
    };
  });
  return { run, days, inputs: files.map(({ input }) => input), footingOf };
}
