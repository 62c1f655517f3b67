import { SIGMA_PER_MEDIAN, smallMedian } from '../stats/robust.js';
import type { IonoFreeSteps } from './iono-free.js';
import type { SlipSettings } from './settings.js';
import { neighboursTecu, REACH, type Steps, Verdict } from './steps.js';

// Can it be ionosphere? The ionosphere moves the two carriers in the one ratio that leaves the ionosphere-free phase
// still. A receiver that loses a carrier moves that phase too: by 0.16 m for each TECU on L2, 0.27 m on L1, and 0.21 m
// for equal slips on both. This holds however many bad steps follow each other, and needs no code.

/** Half of the least that a fault on one carrier gives. */
const FAULT_M_PER_TECU = 0.08;
/** Twice the most. A larger misfit is a satellite's clock or a change of orbit message, which leave TEC alone. */
const CLOCK_M_PER_TECU = 0.6;
/** Above the noise of a satellite's clock, and below one cycle of either carrier. For a step of 30 s or less. */
const LEAST_MISFIT_M = 0.25;
/** Two thirds of an equal slip of one cycle. */
const LEAST_SMALL_MISFIT_M = 0.07;
/** A step is looked at if it differs this much from the one before or after, or is steep. */
const ROUGH_TECU = 0.4;
const STEEP_TECU_MIN = 2;
/** Noise is judged on this many rows to each side, and from this size on. */
const NOISE_REACH = 7;
const NOISY_TECU = 0.25;
/** A few steps that stand between faults go with them. */
const LONGEST_ISLAND = 4;
const FAULT_REACH = 6;
const DENSE_FAULTS = 3;

/** The step of a row if it stands. NaN if it does not, or lies past the end of the arc. */
function keptTecu(tecTecu: Float64Array, verdicts: Uint8Array, row: number): number {
  return row < verdicts.length && verdicts[row] === Verdict.kept ? tecTecu[row] : Number.NaN;
}

function doubtfulRows({ arc, tecTecu, verdicts }: Steps, roughTecu: number): number[] {
  const rows: number[] = [];
  let stepTecu = Number.NaN;
  let nextTecu = keptTecu(tecTecu, verdicts, 1);
  for (let row = 1; row < verdicts.length; row++) {
    // After a step that is gone, the whole step counts as its change.
    const beforeTecu = stepTecu || 0;
    stepTecu = nextTecu;
    nextTecu = keptTecu(tecTecu, verdicts, row + 1);
    const sizeTecu = Math.abs(stepTecu);
    if (
      (sizeTecu > roughTecu && sizeTecu > (STEEP_TECU_MIN * (arc.timeGpsS[row] - arc.timeGpsS[row - 1])) / 60) ||
      Math.abs(stepTecu - beforeTecu) > roughTecu ||
      Math.abs(stepTecu - nextTecu) > roughTecu
    )
      rows.push(row);
  }
  return rows;
}

/** Clocks and orbits wander further in a step that is longer than 30 s: this many times. */
function lengthOf({ arc }: Steps, row: number): number {
  return Math.max(1, (arc.timeGpsS[row] - arc.timeGpsS[row - 1]) / 30);
}

function departureTecu(steps: Steps, row: number): number {
  return steps.tecTecu[row] - (smallMedian(neighboursTecu(steps, row)) || 0);
}

/** Whether a fault that made a false step of TEC would also make a misfit of this size. */
function explains(misfitM: number, falseTecu: number): boolean {
  const perTecuM = Math.abs(misfitM / falseTecu);
  return perTecuM > FAULT_M_PER_TECU && perTecuM < CLOCK_M_PER_TECU;
}

/** Whether the ionosphere-free phase moves by as much as a fault that made this step would move it. */
function isFault(steps: Steps, row: number, ionoFree: IonoFreeSteps): boolean {
  const { tecTecu, wideLaneCycles } = steps;
  const misfitM = ionoFree.misfitM(steps, row);
  // With no other satellites to tell the clock, the wide lane has to do: it moves half a cycle for each false TECU.
  if (Number.isNaN(misfitM))
    return Math.abs(departureTecu(steps, row)) > 2 && Math.abs(wideLaneCycles[row] / tecTecu[row] - 0.5) < 0.15;
  const leastM = LEAST_MISFIT_M * lengthOf(steps, row);
  if (Math.abs(misfitM) <= leastM) return false;
  const limitM = Math.max(leastM, 6 * ionoFree.othersM(steps, row));
  if (Math.abs(misfitM) <= limitM) return false;
  if (explains(misfitM, departureTecu(steps, row))) return true;
  // In a run of faults the neighbours say nothing of the true rate, so the whole step may be false.
  if (!explains(misfitM, tecTecu[row])) return false;
  const soundM = limitM / 2;
  return !(Math.abs(ionoFree.misfitM(steps, row - 1)) < soundM && Math.abs(ionoFree.misfitM(steps, row + 1)) < soundM);
}

/** Whether the steps around a row are rough, and the ionosphere-free phase follows them as it would a carrier's noise. */
function isInNoise(steps: Steps, row: number, ionoFree: IonoFreeSteps): boolean {
  const { tecTecu, verdicts } = steps;
  // Changes from step to step, so that neither a wave nor an error of the position counts.
  let balance = 0;
  const first = Math.max(1, row - NOISE_REACH);
  const last = Math.min(verdicts.length - 1, row + NOISE_REACH);
  for (let i = first; i <= last; i++) {
    if (verdicts[i] === Verdict.kept && verdicts[i - 1] === Verdict.kept)
      balance += 2 * Number(Math.abs(tecTecu[i] - tecTecu[i - 1]) > NOISY_TECU) - 1;
  }
  if (balance <= 0) return false;

  let count = 0;
  let squaresTecu = 0;
  let squaresM = 0;
  let products = 0;
  let nowM = ionoFree.misfitM(steps, first - 1);
  for (let i = first; i <= last; i++) {
    const beforeM = nowM;
    nowM = ionoFree.misfitM(steps, i);
    const changeM = nowM - beforeM;
    if (Number.isNaN(changeM)) continue;
    const changeTecu = tecTecu[i] - tecTecu[i - 1];
    count++;
    squaresTecu += changeTecu * changeTecu;
    squaresM += changeM * changeM;
    products += changeTecu * changeM;
  }
  const isCorrelated = products * products > 0.7 * squaresTecu * squaresM;
  return count >= NOISE_REACH - 1 && isCorrelated && Math.abs(products) > 1.5 * FAULT_M_PER_TECU * squaresTecu;
}

/** How many rows from `start` up to `end` have a fault of the phases. A jump of the wide lane alone is one of the codes. */
function faultsIn({ tecTecu, verdicts }: Steps, start: number, end: number): number {
  let faults = 0;
  for (let row = Math.max(0, start); row < end && row < verdicts.length; row++) {
    if (verdicts[row] === Verdict.kept) continue;
    const isSlip = verdicts[row] === Verdict.wideLaneSlip || verdicts[row] === Verdict.spike;
    if (verdicts[row] === Verdict.badTracking || (isSlip && Math.abs(tecTecu[row]) > ROUGH_TECU)) faults++;
  }
  return faults;
}

/** Beside other faults, a step is held to the misfits around it, which shows even an equal slip of one cycle. */
function isSmallFault(steps: Steps, row: number, ionoFree: IonoFreeSteps): boolean {
  if (faultsIn(steps, row - FAULT_REACH, row + FAULT_REACH + 1) === 0) return false;
  const aroundM: number[] = [];
  for (let i = Math.max(0, row - REACH); i <= row + REACH && i < steps.verdicts.length; i++) {
    const nearM = i === row ? Number.NaN : ionoFree.misfitM(steps, i);
    if (!Number.isNaN(nearM)) aroundM.push(nearM);
  }
  const usualM = smallMedian(aroundM);
  const misfitM = Math.abs(ionoFree.misfitM(steps, row) - usualM);
  if (!(misfitM > LEAST_SMALL_MISFIT_M * lengthOf(steps, row))) return false;
  const scatterM = SIGMA_PER_MEDIAN * smallMedian(aroundM.map((nearM) => Math.abs(nearM - usualM)));
  return misfitM > 3 * scatterM && explains(misfitM, departureTecu(steps, row));
}

/** Where bad tracking crowds, the few steps left between it cannot be vouched for. */
function markIslands(steps: Steps): void {
  const { verdicts } = steps;
  if (!verdicts.includes(Verdict.badTracking)) return;
  const islands: [start: number, end: number][] = [];
  for (let start = 1, end = 1; start < verdicts.length; start = ++end) {
    while (verdicts[end] === Verdict.kept) end++;
    if (end === start || end - start > LONGEST_ISLAND) continue;
    const [from, to] = [Math.max(0, start - FAULT_REACH), end + FAULT_REACH];
    if (verdicts.subarray(from, to).includes(Verdict.badTracking) && faultsIn(steps, from, to) >= DENSE_FAULTS)
      islands.push([start, end]);
  }
  for (const [start, end] of islands) verdicts.fill(Verdict.badTracking, start, end);
}

function failingRows(steps: Steps, rows: readonly number[], fails: typeof isFault, ionoFree: IonoFreeSteps): number[] {
  const failing: number[] = [];
  for (const row of rows) if (steps.verdicts[row] === Verdict.kept && fails(steps, row, ionoFree)) failing.push(row);
  return failing;
}

/** Those of some rising rows whose tests read one of the marked rows. */
function rowsBeside(rows: readonly number[], marked: readonly number[]): number[] {
  const beside: number[] = [];
  for (let i = 0, next = 0; i < rows.length && next < marked.length; ) {
    if (marked[next] < rows[i] - REACH) next++;
    else if (marked[next] > rows[i] + REACH) i++;
    else beside.push(rows[i++]);
  }
  return beside;
}

/** Marks those of the doubtful rows that fail a test, with `reach` rows to either side. Gives them, arc by arc. */
function markFailing(
  station: readonly Steps[],
  doubtful: readonly number[][],
  fails: typeof isFault,
  ionoFree: IonoFreeSteps,
  reach = 0,
): number[][] {
  // All are judged before any is marked, so that the order of the satellites does not matter.
  const failed = station.map((steps, i) => failingRows(steps, doubtful[i], fails, ionoFree));
  for (let i = 0; i < station.length; i++) {
    const { verdicts } = station[i];
    for (const row of failed[i])
      for (let near = row - reach; near <= row + reach; near++)
        if (verdicts[near] === Verdict.kept) verdicts[near] = Verdict.badTracking;
  }
  return failed;
}

/** Marks the steps that cannot be ionosphere, which the tests for single slips miss when they come in runs. */
export function markBadTracking(station: readonly Steps[], ionoFree: IonoFreeSteps, settings: SlipSettings): void {
  const doubtful = station.map((steps) => doubtfulRows(steps, Math.max(ROUGH_TECU, settings.spikeTecu)));
  markFailing(station, doubtful, isFault, ionoFree);
  markFailing(station, doubtful, isInNoise, ionoFree, 2);
  const small = markFailing(station, doubtful, isSmallFault, ionoFree);
  // Each fault that is found brings its neighbours under suspicion.
  const beside = doubtful.map((rows, i) => rowsBeside(rows, small[i]));
  markFailing(station, beside, isSmallFault, ionoFree);
  for (const steps of station) markIslands(steps);
}
