import { groupBy, lowerBound } from '../core/columns.js';
import { DAY_S, startOfDayGpsS } from '../core/time.js';
import type { Arc as WholeArc } from './arcs.js';

/** Sums over one satellite's values in one window. They are of distances from the first value, to keep their digits. */
class Tally<Arc> {
  readonly satellite: string;
  /** The start of the window. */
  readonly timeGpsS: number;
  samples = 0;
  min: number = Number.POSITIVE_INFINITY;
  max: number = Number.NEGATIVE_INFINITY;
  /** The middle row of the longest piece of an arc in the window. */
  arc!: Arc;
  row = 0;
  private readonly origin: number;
  private longest = 0;
  private sum = 0;
  private squares = 0;
  private steps = 0;
  private stepSquares = 0;

  constructor(satellite: string, timeGpsS: number, origin: number) {
    this.satellite = satellite;
    this.timeGpsS = timeGpsS;
    this.origin = origin;
  }

  add(arc: Arc, values: Float64Array, start: number, end: number): void {
    let { min, max, sum, squares, stepSquares } = this;
    let before = values[start];
    for (let i = start; i < end; i++) {
      const value = values[i];
      const distance = value - this.origin;
      const step = value - before;
      before = value;
      sum += distance;
      squares += distance * distance;
      stepSquares += step * step;
      if (value < min) min = value;
      if (value > max) max = value;
    }
    this.min = min;
    this.max = max;
    this.sum = sum;
    this.squares = squares;
    this.stepSquares = stepSquares;
    this.samples += end - start;
    this.steps += end - start - 1;
    if (end - start <= this.longest) return;
    this.longest = end - start;
    this.arc = arc;
    this.row = (start + end) >> 1;
  }

  get mean(): number {
    return this.origin + this.sum / this.samples;
  }

  /** The sample standard deviation, with n − 1. */
  get deviation(): number {
    return Math.sqrt(Math.max(0, this.squares - (this.sum * this.sum) / this.samples) / (this.samples - 1));
  }

  /** The root mean square of the change from one value to the next. */
  get stepRms(): number {
    return Math.sqrt(this.stepSquares / this.steps);
  }
}

/** The start of the window that a time falls in. The stamp is rounded, so that 00:14:59.999 falls where 00:15:00 would. */
export function windowStartGpsS(timeGpsS: number, windowS: number): number {
  const stampGpsS = Math.round(timeGpsS);
  const midnightGpsS = startOfDayGpsS(stampGpsS);
  return midnightGpsS + windowS * Math.floor((stampGpsS - midnightGpsS) / windowS);
}

/** The first row after a window that ends at `endGpsS`. */
export function rowAfter(timesGpsS: Float64Array, endGpsS: number): number {
  return lowerBound(timesGpsS, Math.ceil(endGpsS) - 0.5);
}

/** Tallies a column by satellite and window, in order of time and satellite. A window takes in every arc that touches it. */
export function tallyWindows<Arc extends Pick<WholeArc, 'satellite' | 'timeGpsS'>>(
  arcs: readonly Arc[],
  columnOf: (arc: Arc) => Float64Array,
  windowS: number,
): Tally<Arc>[] {
  const byWindow = new Map<number, Tally<Arc>[]>();
  for (const [satellite, own] of [...groupBy(arcs, (arc) => arc.satellite)].sort(([a], [b]) => (a < b ? -1 : 1))) {
    let tally: Tally<Arc> | undefined;
    for (const arc of own) {
      const values = columnOf(arc);
      for (let start = 0, end = 0; start < values.length; start = end) {
        const startGpsS = windowStartGpsS(arc.timeGpsS[start], windowS);
        const endGpsS = Math.min(startGpsS + windowS, startOfDayGpsS(startGpsS) + DAY_S);
        end = Math.max(start + 1, rowAfter(arc.timeGpsS, endGpsS));
        if (tally?.timeGpsS !== startGpsS) {
          tally = new Tally(satellite, startGpsS, values[start]);
          if (!byWindow.get(startGpsS)?.push(tally)) byWindow.set(startGpsS, [tally]);
        }
        tally.add(arc, values, start, end);
      }
    }
  }
  const tallies: Tally<Arc>[] = [];
  for (const startGpsS of Float64Array.from(byWindow.keys()).sort())
    for (const tally of byWindow.get(startGpsS) as Tally<Arc>[]) tallies.push(tally);
  return tallies;
}
