import { nextRowFrom } from '../core/columns.js';
import { HOUR_S } from '../core/time.js';
import type { Steps } from './steps.js';

/** One record of one arc. */
export interface ArcRow {
  readonly steps: Steps;
  readonly row: number;
}

/** The records that a station has at one epoch, in the order of its arcs. */
export type InView = (timeGpsS: number) => ArcRow[];

function recordsAt(byHour: ReadonlyMap<number, readonly Steps[]>, timeGpsS: number): ArcRow[] {
  const found: ArcRow[] = [];
  for (const steps of byHour.get(Math.floor(timeGpsS / HOUR_S)) ?? []) {
    const times = steps.arc.timeGpsS;
    if (timeGpsS < times[0] || timeGpsS > times[times.length - 1]) continue;
    const row = timeGpsS === times[0] ? 0 : nextRowFrom(times, 0, timeGpsS);
    if (times[row] === timeGpsS) found.push({ steps, row });
  }
  return found;
}

/** A month has over a thousand arcs, and ten are in view at a time. So they are filed by the hour. */
export function inViewOf(station: readonly Steps[]): InView {
  const byHour = new Map<number, Steps[]>();
  for (const steps of station) {
    const { timeGpsS } = steps.arc;
    for (let row = 0; row < timeGpsS.length; ) {
      const hour = Math.floor(timeGpsS[row] / HOUR_S);
      if (!byHour.get(hour)?.push(steps)) byHour.set(hour, [steps]);
      row = nextRowFrom(timeGpsS, row, (hour + 1) * HOUR_S);
    }
  }
  return recordsAt.bind(undefined, byHour);
}
