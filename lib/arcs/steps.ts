import { newFlags } from '../core/columns.js';
import { melbourneWubbenaCycles, phaseTecTecu } from '../signals/combinations.js';
import type { Arc } from './arcs.js';

/** What became of the difference between a row of an arc and the row before it. */
export const Verdict = {
  kept: 0,
  /** The first row of an arc, or the first after missing epochs. */
  gap: 1,
  /** The Melbourne-Wübbena combination jumps. */
  wideLaneSlip: 2,
  /** The rate has an isolated spike. */
  spike: 3,
  /** The receiver's flag, when that is trusted. */
  lossOfLock: 4,
  /** The two carriers do not move as the ionosphere moves them, or the step lies among such. */
  badTracking: 5,
} as const;

/** The changes from each row of an arc to the next, stamped at the later row. NaN across a gap. */
export interface Steps {
  readonly arc: Arc;
  readonly tecTecu: Float64Array;
  readonly wideLaneCycles: Float64Array;
  /** A {@link Verdict} for each row. */
  readonly verdicts: Uint8Array;
}

const CLOCK_JUMP_SLACK_CYCLES = 100;

/** Differences an arc in time (eq. 4.1 and 4.2). */
export function stepsOf(arc: Arc, intervalS: number): Steps {
  const tecTecu = phaseTecTecu(arc);
  const wideLaneCycles = melbourneWubbenaCycles(arc);
  const verdicts = newFlags(tecTecu.length);
  // A receiver that steps its clock by a millisecond in the codes alone moves the combination by this much.
  const clockJumpCycles = (arc.carriers.firstHz - arc.carriers.secondHz) / 1000;
  const { timeGpsS } = arc;
  const longestS = 1.5 * intervalS;
  let beforeGpsS = Number.NEGATIVE_INFINITY;
  let beforeTecu = Number.NaN;
  let beforeCycles = Number.NaN;
  for (let i = 0; i < verdicts.length; i++) {
    const nowGpsS = timeGpsS[i];
    const nowTecu = tecTecu[i];
    const nowCycles = wideLaneCycles[i];
    if (nowGpsS - beforeGpsS > longestS) {
      verdicts[i] = Verdict.gap;
      beforeTecu = beforeCycles = Number.NaN;
    }
    const jumpCycles = nowCycles - beforeCycles;
    tecTecu[i] = nowTecu - beforeTecu;
    wideLaneCycles[i] = jumpCycles;
    beforeGpsS = nowGpsS;
    beforeTecu = nowTecu;
    beforeCycles = nowCycles;
    if (!(Math.abs(jumpCycles) > CLOCK_JUMP_SLACK_CYCLES)) continue;
    const restCycles = jumpCycles - clockJumpCycles * Math.round(jumpCycles / clockJumpCycles);
    if (Math.abs(restCycles) < CLOCK_JUMP_SLACK_CYCLES) wideLaneCycles[i] = restCycles;
  }
  return { arc, tecTecu, wideLaneCycles, verdicts };
}

/**
 * The first row from `start` on that is not smooth, or `end` if none comes before that. A step is smooth if it and its
 * two neighbours stand, and they are less than `closeTecu` from it.
 */
export function nextRoughRow({ tecTecu, verdicts }: Steps, start: number, end: number, closeTecu: number): number {
  const stop = Math.min(end + 1, verdicts.length);
  if (verdicts[start - 1] !== Verdict.kept) return start;
  let row = start;
  for (let beforeTecu = tecTecu[start - 1]; row < stop; row++) {
    const stepTecu = tecTecu[row];
    if (verdicts[row] !== Verdict.kept || !(Math.abs(stepTecu - beforeTecu) < closeTecu)) break;
    beforeTecu = stepTecu;
  }
  // The row before a break is the first that it touches.
  return Math.max(start, row - 1);
}

export const NEIGHBOURS = 6;
/** How many rows away a step still counts as local. */
export const REACH = 10;

/** The nearest steps that still stand, from both sides alike where the arc allows. */
export function neighboursTecu({ tecTecu, verdicts }: Steps, row: number): number[] {
  const found: number[] = [];
  for (let distance = 1; distance <= REACH && found.length < NEIGHBOURS; distance++) {
    if (distance <= row && verdicts[row - distance] === Verdict.kept) found.push(tecTecu[row - distance]);
    if (row + distance < verdicts.length && verdicts[row + distance] === Verdict.kept)
      found.push(tecTecu[row + distance]);
  }
  return found;
}
