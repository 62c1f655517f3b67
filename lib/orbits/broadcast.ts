import { lowerBound } from '../core/columns.js';
import type { Ephemeris } from '../core/orbit-records.js';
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

  /** Fills in the positions that are still NaN, where a message holds. */
  fill(timesGpsS: Float64Array, positionsM: Float64Array): void {
    for (let i = 0; i < timesGpsS.length; i++) {
      const ephemeris = Number.isNaN(positionsM[3 * i]) ? this.ephemerisAt(timesGpsS[i]) : undefined;
      if (ephemeris) writeBroadcastPosition(ephemeris, timesGpsS[i], positionsM, 3 * i);
    }
  }
}
