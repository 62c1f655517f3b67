import { lowerBound } from '../core/columns.js';
import type { Ephemeris } from '../core/orbit-records.js';
import { writeSmooth } from '../stats/interpolation.js';
import { writeBroadcastPosition } from './kepler.js';

/** The broadcast messages of one satellite. */
export class BroadcastOrbit {
  private readonly healthy: readonly Ephemeris[];
  private readonly referenceTimesGpsS: Float64Array;

  /** Of messages with the same reference time, the first given is used. */
  constructor(ephemerides: readonly Ephemeris[]) {
    this.healthy = ephemerides
      .filter((ephemeris) => ephemeris.health === 0)
      .sort((a, b) => a.referenceTimeGpsS - b.referenceTimeGpsS)
      .filter((ephemeris, i, all) => i === 0 || ephemeris.referenceTimeGpsS !== all[i - 1].referenceTimeGpsS);
    this.referenceTimesGpsS = Float64Array.from(this.healthy, (ephemeris) => ephemeris.referenceTimeGpsS);
  }

  /** The nearest healthy message whose fit interval holds the time; the earlier of two as near. */
  ephemerisAt(timeGpsS: number): Ephemeris | undefined {
    const next = lowerBound(this.referenceTimesGpsS, timeGpsS);
    let best: Ephemeris | undefined;
    let bestAgeS = Number.POSITIVE_INFINITY;
    for (let i = Math.max(0, next - 1); i <= next && i < this.healthy.length; i++) {
      const ageS = Math.abs(timeGpsS - this.referenceTimesGpsS[i]);
      // A second of grace, for time tags just off the hour.
      if (ageS >= bestAgeS || ageS > this.healthy[i].fitIntervalS / 2 + 1) continue;
      best = this.healthy[i];
      bestAgeS = ageS;
    }
    return best;
  }

  /** Hands over each run of rising times that one message holds for, as rows from `start` up to `end`. */
  forEachRun(timesGpsS: Float64Array, take: (ephemeris: Ephemeris, start: number, end: number) => void): void {
    for (let start = 0, end = 1; start < timesGpsS.length; start = end++) {
      const ephemeris = this.ephemerisAt(timesGpsS[start]);
      if (!ephemeris) continue;
      // A message is the best one for one stretch of time, so the end of that can be found by halving.
      for (let past = timesGpsS.length; end < past; ) {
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
        writeBroadcastPosition(ephemeris, timeGpsS, outM, at);
      writeSmooth(write, timesGpsS, start, end, positionsM);
    });
  }
}
