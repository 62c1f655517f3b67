import { lowerBound, nextRowFrom } from '../core/columns.js';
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

const isHealthy = ({ health }: Message): boolean => health === 0;
const referenceTimeOf = ({ referenceTimeGpsS }: Message): number => referenceTimeGpsS;
const byReferenceTime = (a: Message, b: Message): number => a.referenceTimeGpsS - b.referenceTimeGpsS;
const isFirstOfItsTime = (message: Message, i: number, all: readonly Message[]): boolean =>
  i === 0 || message.referenceTimeGpsS !== all[i - 1].referenceTimeGpsS;

/** The broadcast messages of one satellite. */
export class BroadcastOrbit<One extends Message = Message> {
  private readonly healthy: readonly One[];
  private readonly referenceTimesGpsS: Float64Array;
  private readonly isGalileo: boolean;
  /** The first message that is not before the time last asked for. The next time is mostly close to that. */
  private next = 0;

  /** Of messages with the same reference time, the first given is used. */
  constructor(ephemerides: readonly One[]) {
    this.healthy = ephemerides.filter(isHealthy).sort(byReferenceTime).filter(isFirstOfItsTime);
    this.referenceTimesGpsS = new Float64Array(this.healthy.map(referenceTimeOf));
    this.isGalileo = ephemerides[0]?.satellite[0] === 'E';
  }

  /** The nearest healthy message whose fit interval holds the time; the earlier of two as near. */
  ephemerisAt(timeGpsS: number): One | undefined {
    const { healthy, referenceTimesGpsS: times } = this;
    let { next } = this;
    if ((next > 0 && times[next - 1] >= timeGpsS) || (next < times.length && times[next] < timeGpsS))
      next = this.next = lowerBound(times, timeGpsS);
    const holdsBefore = next > 0 && timeGpsS - times[next - 1] <= healthy[next - 1].fitIntervalS / 2 + GRACE_S;
    const holdsNext =
      next < times.length &&
      times[next] - timeGpsS <= (this.isGalileo ? GALILEO_EARLY_S : healthy[next].fitIntervalS / 2) + GRACE_S;
    if (holdsNext && !(holdsBefore && timeGpsS - times[next - 1] <= times[next] - timeGpsS)) return healthy[next];
    return holdsBefore ? healthy[next - 1] : undefined;
  }

  /** Hands over each run of rising times that one message holds for, as rows from `start` up to `end`. */
  forEachRun(timesGpsS: Float64Array, take: (ephemeris: One, start: number, end: number) => void): void {
    for (let start = 0, end = 1; start < timesGpsS.length; start = end++) {
      const ephemeris = this.ephemerisAt(timesGpsS[start]);
      if (!ephemeris) continue;
      // A message is the best one for one stretch of time, within its fit interval. The end of that is found by halving.
      const expiryGpsS = ephemeris.referenceTimeGpsS + ephemeris.fitIntervalS / 2 + 2 * GRACE_S;
      for (let past = nextRowFrom(timesGpsS, start, expiryGpsS); end < past; ) {
        const middle = (end + past) >> 1;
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
