import { groupBy, lowerBound, newColumn, newRows, nextRowFrom } from '../core/columns.js';
import { DAY_S, startOfDayGpsS } from '../core/time.js';
import type { Arc as WholeArc } from './arcs.js';

type Series = Pick<WholeArc, 'satellite' | 'timeGpsS'>;

/**
 * Sums over one satellite's values in one window, for many windows. A tally is known by its number, which is its row in
 * each column: a month has some 20 000, and an object for each would keep the garbage collector busy.
 */
export class Tallies<Arc extends Series> {
  /** The start of the window. */
  readonly timeGpsS: Float64Array;
  readonly samples: Int32Array;
  readonly min: Float64Array;
  readonly max: Float64Array;
  /** The arc with the longest piece in the window, and the middle row of that piece. */
  readonly arc: Arc[] = [];
  readonly row: Int32Array;
  private readonly longest: Int32Array;
  private readonly pieces: Int32Array;
  /** The sums are of distances from the first value, to keep their digits. */
  private readonly origin: Float64Array;
  private readonly sum: Float64Array;
  private readonly squares: Float64Array;
  private readonly stepSquares: Float64Array;

  constructor(capacity: number) {
    this.timeGpsS = newColumn(capacity);
    this.samples = newRows(capacity);
    this.min = newColumn(capacity).fill(Number.POSITIVE_INFINITY);
    this.max = newColumn(capacity).fill(Number.NEGATIVE_INFINITY);
    this.row = newRows(capacity);
    this.longest = newRows(capacity);
    this.pieces = newRows(capacity);
    this.origin = newColumn(capacity);
    this.sum = newColumn(capacity);
    this.squares = newColumn(capacity);
    this.stepSquares = newColumn(capacity);
  }

  /** Adds an arc. Those of one satellite must follow one another, in order of time. */
  addArc(arc: Arc, values: Float64Array, windowS: number): void {
    const times = arc.timeGpsS;
    for (let start = 0, end = 0; start < values.length; start = end) {
      const startGpsS = windowStartGpsS(times[start], windowS);
      const limitGpsS = limitOf(Math.min(startGpsS + windowS, startOfDayGpsS(startGpsS) + DAY_S));
      end = nextRowFrom(times, start, limitGpsS);
      let tally = this.arc.length - 1;
      if (tally < 0 || this.timeGpsS[tally] !== startGpsS || this.satellite(tally) !== arc.satellite) {
        tally = this.arc.push(arc) - 1;
        this.timeGpsS[tally] = startGpsS;
        this.origin[tally] = values[start];
      }
      this.addPiece(tally, values, start, end);
      if (end - start <= this.longest[tally]) continue;
      this.longest[tally] = end - start;
      this.arc[tally] = arc;
      this.row[tally] = (start + end) >> 1;
    }
  }

  private addPiece(tally: number, values: Float64Array, start: number, end: number): void {
    const origin = this.origin[tally];
    let min = this.min[tally];
    let max = this.max[tally];
    let sum = this.sum[tally];
    let squares = this.squares[tally];
    let stepSquares = this.stepSquares[tally];
    let before = values[start];
    for (let i = start; i < end; i++) {
      const value = values[i];
      const distance = value - origin;
      const step = value - before;
      before = value;
      sum += distance;
      squares += distance * distance;
      stepSquares += step * step;
      if (value < min) min = value;
      if (value > max) max = value;
    }
    this.min[tally] = min;
    this.max[tally] = max;
    this.sum[tally] = sum;
    this.squares[tally] = squares;
    this.stepSquares[tally] = stepSquares;
    this.samples[tally] += end - start;
    this.pieces[tally]++;
  }

  satellite(tally: number): string {
    return this.arc[tally].satellite;
  }

  mean(tally: number): number {
    return this.origin[tally] + this.sum[tally] / this.samples[tally];
  }

  /** The sample standard deviation, with n − 1. */
  deviation(tally: number): number {
    const sum = this.sum[tally];
    const samples = this.samples[tally];
    return Math.sqrt(Math.max(0, this.squares[tally] - (sum * sum) / samples) / (samples - 1));
  }

  /** The root mean square of the change from one value to the next. */
  stepRms(tally: number): number {
    return Math.sqrt(this.stepSquares[tally] / (this.samples[tally] - this.pieces[tally]));
  }

  /** For each tally, the number of the one that another set has for the same satellite and window, or −1. */
  twinsIn(others: Tallies<Series>): Int32Array {
    const twins = newRows(this.arc.length).fill(-1);
    for (let tally = 0, other = 0; tally < twins.length && other < others.arc.length; ) {
      const satellite = this.satellite(tally);
      const otherSatellite = others.satellite(other);
      const aheadS = this.timeGpsS[tally] - others.timeGpsS[other];
      if (satellite === otherSatellite && aheadS === 0) twins[tally++] = other++;
      else if (satellite === otherSatellite ? aheadS < 0 : satellite < otherSatellite) tally++;
      else other++;
    }
    return twins;
  }

  /** The numbers of all tallies, in order of time and satellite. */
  inOrder(): number[] {
    const byWindow = new Map<number, number[]>();
    for (let tally = 0; tally < this.arc.length; tally++)
      if (!byWindow.get(this.timeGpsS[tally])?.push(tally)) byWindow.set(this.timeGpsS[tally], [tally]);
    const order: number[] = [];
    for (const startGpsS of Float64Array.from(byWindow.keys()).sort())
      for (const tally of byWindow.get(startGpsS) as number[]) order.push(tally);
    return order;
  }
}

/** The start of the window that a time falls in. The stamp is rounded, so that 00:14:59.999 falls where 00:15:00 would. */
export function windowStartGpsS(timeGpsS: number, windowS: number): number {
  const stampGpsS = Math.round(timeGpsS);
  const midnightGpsS = startOfDayGpsS(stampGpsS);
  return midnightGpsS + windowS * Math.floor((stampGpsS - midnightGpsS) / windowS);
}

/** The earliest stamp that is rounded past a window that ends at `endGpsS`. */
function limitOf(endGpsS: number): number {
  return Math.ceil(endGpsS) - 0.5;
}

/** The first row after a window that ends at `endGpsS`. */
export function rowAfter(timesGpsS: Float64Array, endGpsS: number): number {
  return lowerBound(timesGpsS, limitOf(endGpsS));
}

/** An arc touches no more windows than this. Each midnight may cut one short. */
function mostWindows({ timeGpsS }: Series, windowS: number): number {
  const spanS = timeGpsS[timeGpsS.length - 1] - timeGpsS[0] + 1;
  return Math.min(timeGpsS.length, Math.ceil(spanS / windowS) + Math.ceil(spanS / DAY_S) + 1) || 0;
}

/** Tallies a column by satellite and window, numbered in order of satellite and time. A window takes in every arc that touches it. */
export function tallyWindows<Arc extends Series>(
  arcs: readonly Arc[],
  columnOf: (arc: Arc) => Float64Array,
  windowS: number,
): Tallies<Arc> {
  const tallies = new Tallies<Arc>(arcs.reduce((sum, arc) => sum + mostWindows(arc, windowS), 0));
  for (const [, own] of [...groupBy(arcs, (arc) => arc.satellite)].sort(([a], [b]) => (a < b ? -1 : 1)))
    for (const arc of own) tallies.addArc(arc, columnOf(arc), windowS);
  return tallies;
}
