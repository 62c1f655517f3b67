import { L1_WAVELENGTH_M, L2_WAVELENGTH_M } from '../core/constants.js';
import type { Vector3 } from '../core/geodesy.js';
import { smallMedian } from '../stats/robust.js';
import { fitFloat } from './float-fit.js';
import { ionosphereFreeM, L2_EXCESS, NARROW_LANE_M, WIDE_LANE_M, wideLaneM } from './lanes.js';
import type { SingleDifference } from './single-differences.js';
import { centredM, EpochWalk } from './spans.js';

/** A single difference between two slips, less the clocks and less some whole cycles, so that it starts near zero. */
export interface PhaseArc extends SingleDifference {
  readonly removed1Cycles: number;
  readonly removed2Cycles: number;
}

/** A code may be this far from the others of its epoch: first with the header's position, then with a better one. */
const CODE_LIMITS_M = [3000, 30, 8];
/** Enough for the metre that the search for slips needs. */
const CODE_EPOCHS_PER_PASS = 60;
export const BRIDGED_GAP_S = 300;

/** Codes less the median of their epoch, which is the clocks; NaN for blunders, and for epochs that the stride skips. */
function centredCodesM(differences: readonly SingleDifference[], limitM: number, stride = 1): Float64Array[] {
  const columns = centredM(
    differences,
    differences.map(({ codeM }) => codeM),
    stride,
  );
  for (const columnM of columns)
    for (let row = 0; row < columnM.length; row++) if (Math.abs(columnM[row]) >= limitM) columnM[row] = Number.NaN;
  return columns;
}

function moveRover(differences: readonly SingleDifference[], moveM: Float64Array): void {
  for (const { east, north, up, phase1M, phase2M, codeM } of differences) {
    for (let i = 0; i < up.length; i++) {
      const nearerM = moveM[0] * east[i] + moveM[1] * north[i] + moveM[2] * up[i];
      phase1M[i] += nearerM;
      phase2M[i] += nearerM;
      codeM[i] += nearerM;
    }
  }
}

/** Moves the rover to where the codes put it, and takes clocks and blunders out of them, all in place. Gives the move. */
export function settleByCodes(differences: readonly SingleDifference[], intervalS: number): Vector3 {
  const moveM: [number, number, number] = [0, 0, 0];
  const stride = Math.ceil(Math.max(...differences.map(({ up }) => up.length)) / CODE_EPOCHS_PER_PASS);
  for (const limitM of CODE_LIMITS_M.slice(0, -1)) {
    const model = { hasConstants: false, zenithSigmaM: 0.01, leastSigma: 0.2, intervalS: stride * intervalS };
    const { mean } = fitFloat(differences, centredCodesM(differences, limitM, stride), model).unknowns;
    moveRover(differences, mean);
    for (const axis of [0, 1, 2]) moveM[axis] += mean[axis];
  }
  for (const [place, codeM] of centredCodesM(differences, CODE_LIMITS_M[2]).entries())
    differences[place].codeM.set(codeM);
  return moveM;
}

/** The arc in hand of one single difference. */
interface Thread {
  readonly starts: { row: number; removed1Cycles: number; removed2Cycles: number }[];
  lastGpsS: number;
  /** What the phases were when last seen, with the clocks out but the cycles in. */
  last1M: number;
  last2M: number;
}

/** Takes the clocks out of one epoch, and starts an arc after each gap or slip. Gives the number of slips. */
function followEpoch(
  differences: readonly SingleDifference[],
  threads: readonly Thread[],
  { places, rows, count }: EpochWalk,
): number {
  const freeM: number[] = [];
  const splitM: number[] = [];
  for (let i = 0; i < count; i++) {
    const { phase1M, phase2M, timeGpsS } = differences[places[i]];
    const row = rows[i];
    const thread = threads[places[i]];
    if (timeGpsS[row] - thread.lastGpsS > BRIDGED_GAP_S) continue;
    freeM.push(ionosphereFreeM(phase1M[row] - thread.last1M, phase2M[row] - thread.last2M));
    splitM.push(phase1M[row] - thread.last1M - (phase2M[row] - thread.last2M));
  }
  const clockSplitM = smallMedian(splitM) || 0;
  const clock1M = (smallMedian(freeM) || 0) - clockSplitM / L2_EXCESS;
  let slips = 0;
  for (let i = 0; i < count; i++) {
    const { phase1M, phase2M, timeGpsS } = differences[places[i]];
    const row = rows[i];
    const thread = threads[places[i]];
    const now1M = phase1M[row] - clock1M;
    const now2M = phase2M[row] - (clock1M - clockSplitM);
    const isAfterGap = timeGpsS[row] - thread.lastGpsS > BRIDGED_GAP_S;
    const hasJumped =
      Math.abs(wideLaneM(now1M - thread.last1M, now2M - thread.last2M)) > WIDE_LANE_M / 2 ||
      Math.abs(ionosphereFreeM(now1M - thread.last1M, now2M - thread.last2M)) > NARROW_LANE_M / 2;
    if (isAfterGap || hasJumped)
      thread.starts.push({
        row,
        removed1Cycles: Math.round(now1M / L1_WAVELENGTH_M),
        removed2Cycles: Math.round(now2M / L2_WAVELENGTH_M),
      });
    if (hasJumped && !isAfterGap) slips++;
    const start = thread.starts[thread.starts.length - 1];
    phase1M[row] = now1M - L1_WAVELENGTH_M * start.removed1Cycles;
    phase2M[row] = now2M - L2_WAVELENGTH_M * start.removed2Cycles;
    thread.lastGpsS = timeGpsS[row];
    thread.last1M = now1M;
    thread.last2M = now2M;
  }
  return slips;
}

/**
 * Cuts single differences at their slips, and takes the clocks out of them in place. With the geometry known, a slip
 * moves the wide lane by 86 cm or else the ionosphere-free phase by 11 cm, and a storm does neither.
 */
export function cutAtSlips(differences: readonly SingleDifference[]): { arcs: PhaseArc[]; slips: number } {
  const threads = differences.map(
    (): Thread => ({ starts: [], lastGpsS: Number.NEGATIVE_INFINITY, last1M: 0, last2M: 0 }),
  );
  let slips = 0;
  const phasesM = differences.map(({ phase1M }) => phase1M);
  for (const walk = new EpochWalk(differences, phasesM); walk.next(); )
    slips += followEpoch(differences, threads, walk);
  const arcs = differences.flatMap((whole, place) =>
    threads[place].starts.map(({ row, removed1Cycles, removed2Cycles }, i, starts): PhaseArc => {
      let end = starts[i + 1]?.row ?? whole.up.length;
      while (Number.isNaN(whole.phase1M[end - 1])) end--;
      const part = (column: Float64Array): Float64Array => column.subarray(row, end);
      // Written out, so that all arcs have one shape, which keeps the fits fast.
      return {
        satellite: whole.satellite,
        firstEpoch: whole.firstEpoch + row,
        timeGpsS: part(whole.timeGpsS),
        east: part(whole.east),
        north: part(whole.north),
        up: part(whole.up),
        phase1M: part(whole.phase1M),
        phase2M: part(whole.phase2M),
        codeM: part(whole.codeM),
        hasMixedCodes: whole.hasMixedCodes,
        tracking: whole.tracking,
        factors: whole.factors,
        removed1Cycles,
        removed2Cycles,
      };
    }),
  );
  return { arcs, slips };
}
