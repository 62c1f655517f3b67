import { lowerBound } from '../core/columns.js';
import type { Message } from '../core/orbit-records.js';
import { writeSmooth } from '../stats/interpolation.js';
import { writeGlonassPosition } from './glonass.js';
import { writeBroadcastPosition } from './kepler.js';

/** Galileo's messages are fitted to the hours after their time, and soon fail before it. */
const GALILEO_EARLY_S = 1800;
/** For time tags just off the hour. */
const GRACE_S = 1;

function writePosition(message: Message, timeGpsS: number, outM: Float64Array, at: number): void {
  if ('positionM' in message) writeGlonassPosition(message, timeGpsS, outM, at);
  else writeBroadcastPosition(message, timeGpsS, outM, at);
}

/** The broadcast messages of one satellite. */
export class BroadcastOrbit<One extends Message = Message> {
  private readonly healthy: readonly One[];
  private readonly referenceTimesGpsS: Float64Array;

  /** Of messages with the same reference time, the first given is used. */
  constructor(ephemerides: readonly One[]) {
    this.healthy = ephemerides
      .filter((ephemeris) => ephemeris.health === 0)
      .sort((a, b) => a.referenceTimeGpsS - b.referenceTimeGpsS)
      .filter((ephemeris, i, all) => i === 0 || ephemeris.referenceTimeGpsS !== all[i - 1].referenceTimeGpsS);
    this.referenceTimesGpsS = Float64Array.from(this.healthy, (ephemeris) => ephemeris.referenceTimeGpsS);
  }

  /** The nearest healthy message whose fit interval holds the time; the earlier of two as near. */
  ephemerisAt(timeGpsS: number): One | undefined {
    const next = lowerBound(this.referenceTimesGpsS, timeGpsS);
    let best: One | undefined;
    let bestAgeS = Number.POSITIVE_INFINITY;
    for (let i = Math.max(0, next - 1); i <= next && i < this.healthy.length; i++) {
      const ageS = Math.abs(timeGpsS - this.referenceTimesGpsS[i]);
      const { satellite, fitIntervalS } = this.healthy[i];
      const reachS = i === next && satellite[0] === 'E' ? GALILEO_EARLY_S : fitIntervalS / 2;
      if (ageS >= bestAgeS || ageS > reachS + GRACE_S) continue;
      best = this.healthy[i];
      bestAgeS = ageS;
    }
    return best;
  }

  /** Hands over each run of rising times that one message holds for, as rows from `start` up to `end`. */
  forEachRun(timesGpsS: Float64Array, take: (ephemeris: One, start: number, end: number) => void): void {
    for (let start = 0, end = 1; start < timesGpsS.length; start = end++) {
      const ephemeris = this.ephemerisAt(timesGpsS[start]);
      if (!ephemeris) continue;
      // A message is the best one for one stretch of time, within its fit interval. The end of that is found by halving.
      const expiryGpsS = ephemeris.referenceTimeGpsS + ephemeris.fitIntervalS / 2 + 2 * GRACE_S;
      for (let past = lowerBound(timesGpsS, expiryGpsS); end < past; ) {
        const middle = (end + past) >>> 1;
        if (this.ephemerisAt(timesGpsS[middle]) === ephemeris) end = middle + 1;
        else past = middle;
      }
      take(ephemeris, start, end);
    }
  }

  /** Fills in the positions at rising times, where a message holds. */
  fill(timesGpsS: Float64Array, positionsM: Float64Array): void {
    this.forEachRun(timesGpsS, (ephemeris, start, end) => {
      const write = (timeGpsS: number, outM: Float64Array, at: number): void =>
        writePosition(ephemeris, timeGpsS, outM, at);
      writeSmooth(write, timesGpsS, start, end, positionsM);
    });
  }
}
