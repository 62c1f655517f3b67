import { groupBy, nextRowReaching } from '../core/columns.js';
import { SPEED_OF_LIGHT_M_S } from '../core/constants.js';
import { smallMedian } from '../stats/robust.js';
import type { Steps } from './steps.js';

// Some receivers, phones among them, run their codes and their phases on different clocks. The wide lane then moves at
// every epoch, and every step would pass for a slip. TEC is untouched, since both carriers share the drift.

const REACH = 5;
const LEAST_DRIFT_CYCLES = 3;

interface Drift {
  readonly steps: Steps;
  readonly row: number;
  readonly driftCycles: number;
}

function driftAt(steps: Steps, row: number): Drift | undefined {
  const { wideLaneCycles, tecTecu } = steps;
  // A carrier that runs away moves the wide lane too, but by only half a cycle for each TECU.
  const isInCodes = (i: number): boolean => Math.abs(wideLaneCycles[i]) > LEAST_DRIFT_CYCLES + 2 * Math.abs(tecTecu[i]);
  const near: number[] = [];
  for (let i = Math.max(0, row - REACH); i <= row + REACH && i < wideLaneCycles.length; i++)
    if (Number.isFinite(wideLaneCycles[i])) near.push(i);
  const driftCycles = smallMedian(near.map((i) => wideLaneCycles[i]));
  const alike = near.filter((i) => isInCodes(i) && Math.abs(wideLaneCycles[i] / driftCycles - 1) < 0.5);
  return alike.length >= 4 && alike.length > 0.7 * near.length ? { steps, row, driftCycles } : undefined;
}

function driftsOf(steps: Steps): Drift[] {
  const { wideLaneCycles } = steps;
  const drifts: Drift[] = [];
  for (let row = 1; row < wideLaneCycles.length; row++) {
    row = nextRowReaching(wideLaneCycles, row, LEAST_DRIFT_CYCLES);
    if (row === wideLaneCycles.length) break;
    const drift = Math.abs(wideLaneCycles[row]) > LEAST_DRIFT_CYCLES ? driftAt(steps, row) : undefined;
    if (drift) drifts.push(drift);
  }
  return drifts;
}

function wavelengthM({ arc: { carriers } }: Steps): number {
  return SPEED_OF_LIGHT_M_S / (carriers.firstHz - carriers.secondHz);
}

/** Takes a steady drift of the codes off the wide lanes. Gives its typical speed, or zero if there is next to none. */
export function removeCodeDrift(station: readonly Steps[]): number {
  const drifts = station.flatMap(driftsOf);
  for (const sky of groupBy(drifts, ({ steps, row }) => steps.arc.timeGpsS[row]).values()) {
    // The drift wavers, on all satellites alike. So it is taken from the epoch, where enough of them are there.
    const sharedM = smallMedian(sky.map(({ steps, row }) => steps.wideLaneCycles[row] * wavelengthM(steps)));
    for (const { steps, row, driftCycles } of sky)
      steps.wideLaneCycles[row] -= sky.length < 3 ? driftCycles : sharedM / wavelengthM(steps);
  }
  if (drifts.length <= 4 * REACH) return 0;
  const { steps, row, driftCycles } = drifts[drifts.length >> 1];
  return Math.abs(driftCycles * wavelengthM(steps)) / (steps.arc.timeGpsS[row] - steps.arc.timeGpsS[row - 1]);
}
