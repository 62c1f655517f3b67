import { printable, shortList, UsageError } from '../core/errors.js';
import { formatGpsSpan, formatGpsTime, parseGpsTime } from '../core/time.js';
import type { WaveMeasurement, WaveVelocity } from './records.js';

interface Timed {
  readonly satellite: string;
  readonly timeGpsS: Float64Array;
}

export function timesOf(arcs: readonly Timed[]): [firstGpsS: number, lastGpsS: number] {
  return [
    arcs.reduce((first, { timeGpsS }) => Math.min(first, timeGpsS[0]), Number.POSITIVE_INFINITY),
    arcs.reduce((last, { timeGpsS }) => Math.max(last, timeGpsS[timeGpsS.length - 1]), 0),
  ];
}

/** A time given as GPS seconds, in full, or as `12:30` on the first day of some arcs. */
export function timeAmong(arcs: readonly Timed[], time: string | number): number {
  if (typeof time === 'number') return time;
  const isClock = arcs.length > 0 && /^\d?\d:\d\d(:\d\d)?$/.test(time);
  return parseGpsTime(isClock ? `${formatGpsTime(timesOf(arcs)[0]).slice(0, 11)}${time.replace(/^\d:/, '0$&')}` : time);
}

/** A span with open ends where none is given. */
export function spanFrom(
  arcs: readonly Timed[],
  from?: string | number,
  to?: string | number,
): [fromGpsS: number, toGpsS: number] {
  return [from ? timeAmong(arcs, from) : Number.NEGATIVE_INFINITY, to ? timeAmong(arcs, to) : Number.POSITIVE_INFINITY];
}

export function nothingThere(quantity: string, arcs: readonly Timed[]): UsageError {
  if (arcs.length === 0) return new UsageError(`There is no ${quantity} at all. Give a longer span of data.`);
  const satellites = shortList([...new Set(arcs.map(({ satellite }) => satellite))].sort(), 40);
  return new UsageError(
    printable(
      `There is no ${quantity} for that satellite and time. Choose from ${formatGpsSpan(...timesOf(arcs))}, and from ${satellites}.`,
    ),
  );
}

/**
 * One arc of RoTEC, TEC or dTEC: the satellite's that holds a time such as `12:30`, or with no time its longest.
 */
export function findArc<Arc extends Timed>(
  { arcs }: { readonly arcs: readonly Arc[] },
  satellite: string,
  at?: string | number,
): Arc {
  const timeGpsS = at ? timeAmong(arcs, at) : undefined;
  const holds = (arc: Arc): boolean =>
    timeGpsS === undefined || (arc.timeGpsS[0] <= timeGpsS && timeGpsS <= arc.timeGpsS[arc.timeGpsS.length - 1]);
  const [found] = arcs
    .filter((arc) => arc.satellite === satellite && holds(arc))
    .sort((a, b) => b.timeGpsS.length - a.timeGpsS.length);
  if (!found) throw nothingThere('arc', arcs);
  return found;
}

/** The windows that gave a velocity, the surest speed first. */
export function acceptedWaves(measurements: readonly WaveMeasurement[]): WaveVelocity[] {
  return measurements
    .filter((one): one is WaveVelocity => !one.refusal)
    .sort((a, b) => a.speedErrorMS / a.speedMS - b.speedErrorMS / b.speedMS);
}
