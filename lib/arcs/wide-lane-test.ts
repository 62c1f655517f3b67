import { nextRowReaching } from '../core/columns.js';
import { SIGMA_PER_MEDIAN, smallMedian } from '../stats/robust.js';
import type { SlipSettings } from './settings.js';
import { type Steps, Verdict } from './steps.js';

/** No code noise reaches this (8.6 m), so it holds even where blunders outnumber good epochs. */
const SURE_JUMP_CYCLES = 10;
const SCATTER_REACH = 15;
const LEVEL_EPOCHS = 7;

/** Whether a jump exceeds `sigmas` robust deviations of its neighbours. Counting them spares finding their median. */
function standsOut(jumpsCycles: Float64Array, row: number, sigmas: number): boolean {
  const limitCycles = Math.abs(jumpsCycles[row]) / (sigmas * SIGMA_PER_MEDIAN);
  let balance = 0;
  const end = Math.min(jumpsCycles.length, row + SCATTER_REACH + 1);
  for (let i = Math.max(0, row - SCATTER_REACH); i < end; i++) {
    const sizeCycles = Math.abs(jumpsCycles[i]);
    // Without a branch, which noise would make hard to predict. NaN counts for neither side.
    if (i !== row) balance += Number(sizeCycles < limitCycles) - Number(sizeCycles >= limitCycles);
  }
  return balance >= 0;
}

/** The median level on one side of a jump, relative to the epoch next to the jump. It stops at a gap or a sure slip. */
function sideLevelCycles(jumpsCycles: Float64Array, row: number, direction: 1 | -1): number {
  const levelsCycles = [0];
  for (let i = row + direction; levelsCycles.length < LEVEL_EPOCHS; i += direction) {
    if (!(Math.abs(jumpsCycles[i]) < SURE_JUMP_CYCLES)) break;
    levelsCycles.push(levelsCycles[levelsCycles.length - 1] + direction * jumpsCycles[i]);
  }
  return smallMedian(levelsCycles);
}

/** How far the wide lane lies, after a row, from where it lay before. NaN without codes. */
export function levelShiftCycles({ wideLaneCycles }: Steps, row: number): number {
  return wideLaneCycles[row] + sideLevelCycles(wideLaneCycles, row, 1) - sideLevelCycles(wideLaneCycles, row, -1);
}

/** Marks the jumps of the Melbourne-Wübbena combination. The ionosphere, however wild, cannot cause one. */
export function markWideLaneSlips(steps: Steps, settings: SlipSettings): void {
  const { wideLaneCycles, verdicts } = steps;
  for (let row = 1; row < verdicts.length; row++) {
    row = nextRowReaching(wideLaneCycles, row, settings.wideLaneJumpCycles);
    if (row === verdicts.length) break;
    const jumpCycles = wideLaneCycles[row];
    // A slip shifts the level for good, where one bad code only dents it.
    const isSlip =
      Math.abs(jumpCycles) >= SURE_JUMP_CYCLES ||
      (standsOut(wideLaneCycles, row, settings.wideLaneSigmas) && levelShiftCycles(steps, row) / jumpCycles > 0.5);
    if (isSlip) verdicts[row] = Verdict.wideLaneSlip;
  }
}
