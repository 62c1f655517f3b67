import { smallMedian } from '../stats/robust.js';
import type { IonoFreeSteps } from './iono-free.js';
import type { SlipSettings } from './settings.js';
import { neighboursTecu, type Steps, Verdict } from './steps.js';

// Can it be ionosphere? The ionosphere moves the two carriers in the one ratio that leaves the ionosphere-free phase
// still. A receiver that loses a carrier moves that phase too: by 0.16 m for each TECU on L2, 0.27 m on L1, and 0.21 m
// for equal slips on both. This holds however many bad steps follow each other, and needs no code.

/** Half of the least that a fault on one carrier gives. */
const FAULT_M_PER_TECU = 0.08;
/** Twice the most. A larger misfit is a satellite's clock or a change of orbit message, which leave TEC alone. */
const CLOCK_M_PER_TECU = 0.6;
/** Above the noise of a satellite's clock, and below one cycle of either carrier. For a step of 30 s or less. */
const LEAST_MISFIT_M = 0.25;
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

function doubtfulRows({ arc, tecTecu, verdicts }: Steps, roughTecu: number): number[] {
  const rows: number[] = [];
  for (let row = 1; row < verdicts.length; row++) {
    if (verdicts[row] !== Verdict.kept) continue;
    const stepTecu = tecTecu[row];
    const steepTecu = (STEEP_TECU_MIN * (arc.timeGpsS[row] - arc.timeGpsS[row - 1])) / 60;
    if (
      Math.abs(stepTecu) > Math.max(roughTecu, steepTecu) ||
      (verdicts[row - 1] === Verdict.kept ? Math.abs(stepTecu - tecTecu[row - 1]) : Math.abs(stepTecu)) > roughTecu ||
      (verdicts[row + 1] === Verdict.kept && Math.abs(stepTecu - tecTecu[row + 1]) > roughTecu)
    )
      rows.push(row);
  }
  return rows;
}

/** Whether the ionosphere-free phase moves by as much as a fault that made this step would move it. */
function isFault(steps: Steps, row: number, ionoFree: IonoFreeSteps): boolean {
  const stepTecu = steps.tecTecu[row];
  const departureTecu = Math.abs(stepTecu - (smallMedian(neighboursTecu(steps, row)) || 0));
  const found = ionoFree.misfitAt(steps, row);
  // With no other satellites to tell the clock, the wide lane has to do: it moves half a cycle for each false TECU.
  if (!found) return departureTecu > 2 && Math.abs(steps.wideLaneCycles[row] / stepTecu - 0.5) < 0.15;
  const misfitM = Math.abs(found.misfitM);
  const spanS = steps.arc.timeGpsS[row] - steps.arc.timeGpsS[row - 1];
  const limitM = Math.max(LEAST_MISFIT_M * Math.max(1, spanS / 30), 6 * found.othersM);
  const explains = (sizeTecu: number): boolean =>
    misfitM > FAULT_M_PER_TECU * sizeTecu && misfitM < CLOCK_M_PER_TECU * sizeTecu;
  const isSound = (beside: number): boolean =>
    Math.abs(ionoFree.misfitAt(steps, beside)?.misfitM ?? limitM) < limitM / 2;
  if (misfitM <= limitM) return false;
  // In a run of faults the neighbours say nothing of the true rate, so the whole step may be the fault.
  return explains(departureTecu) || (explains(Math.abs(stepTecu)) && !(isSound(row - 1) && isSound(row + 1)));
}

/** Whether the steps around a row are rough, and the ionosphere-free phase follows them as it would a carrier's noise. */
function isInNoise(steps: Steps, row: number, ionoFree: IonoFreeSteps): boolean {
  let [squaresTecu, squaresM, products] = [0, 0, 0];
  const sizesTecu: number[] = [];
  // Changes from step to step, so that neither a wave nor an error of the position counts.
  for (let i = row - NOISE_REACH; i <= row + NOISE_REACH; i++) {
    if (steps.verdicts[i] !== Verdict.kept || steps.verdicts[i - 1] !== Verdict.kept) continue;
    const [now, before] = [ionoFree.misfitAt(steps, i), ionoFree.misfitAt(steps, i - 1)];
    if (!now || !before) continue;
    const [changeTecu, changeM] = [steps.tecTecu[i] - steps.tecTecu[i - 1], now.misfitM - before.misfitM];
    sizesTecu.push(Math.abs(changeTecu));
    squaresTecu += changeTecu * changeTecu;
    squaresM += changeM * changeM;
    products += changeTecu * changeM;
  }
  return (
    sizesTecu.length >= NOISE_REACH - 1 &&
    smallMedian(sizesTecu) > NOISY_TECU &&
    Math.abs(products) > 1.5 * FAULT_M_PER_TECU * squaresTecu &&
    products * products > 0.7 * squaresTecu * squaresM
  );
}

/** Where faults crowd, the few steps left between them cannot be vouched for. */
function markIslands({ tecTecu, verdicts }: Steps, roughTecu: number): void {
  const islands: [start: number, end: number][] = [];
  // A jump of the wide lane with no step of TEC is a fault of the codes.
  const isPhaseFault = (row: number): boolean =>
    verdicts[row] >= Verdict.badTracking ||
    (verdicts[row] > Verdict.gap && verdicts[row] !== Verdict.lossOfLock && Math.abs(tecTecu[row]) > 2 * roughTecu);
  for (let start = 1, end = 1; start < verdicts.length; start = ++end) {
    while (verdicts[end] === Verdict.kept) end++;
    if (end === start || end - start > LONGEST_ISLAND) continue;
    let faults = 0;
    for (let row = start - FAULT_REACH; row < end + FAULT_REACH; row++) if (isPhaseFault(row)) faults++;
    if (faults >= DENSE_FAULTS) islands.push([start, end]);
  }
  for (const [start, end] of islands) verdicts.fill(Verdict.badTracking, start, end);
}

/** Marks the steps that cannot be ionosphere, which the tests for single slips miss when they come in runs. */
export function markBadTracking(station: readonly Steps[], ionoFree: IonoFreeSteps, settings: SlipSettings): void {
  const roughTecu = Math.max(ROUGH_TECU, settings.spikeTecu);
  const doubtful = station.map((steps) => ({ steps, rows: doubtfulRows(steps, roughTecu) }));
  for (const [test, reach] of [
    [isFault, 0],
    [isInNoise, 2],
  ] as const) {
    // All are judged before any is marked, so that the order of the satellites does not matter.
    const found = doubtful.map(({ steps, rows }) =>
      rows.filter((row) => steps.verdicts[row] === Verdict.kept && test(steps, row, ionoFree)),
    );
    for (const [i, { steps }] of doubtful.entries())
      for (const row of found[i])
        for (let near = row - reach; near <= row + reach; near++)
          if (steps.verdicts[near] === Verdict.kept) steps.verdicts[near] = Verdict.badTracking;
  }
  for (const steps of station) markIslands(steps, roughTecu);
}
