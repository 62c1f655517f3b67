import type { ScreenedArc } from '../arcs/screen.js';
import { Verdict } from '../arcs/steps.js';
import { type Tallies, tallyWindows } from '../arcs/tally.js';
import { newColumn } from '../core/columns.js';
import { resolveForStep } from './least-counts.js';
import { ROTI_SETTINGS } from './standard-indices.js';

/** The five-minute values of ROTI along one arc, each stamped at its middle. */
export interface RotiArc {
  readonly satellite: string;
  readonly timeGpsS: Float64Array;
  readonly rotiTecuMin: Float64Array;
}

function rotiAlong({ arc, tecTecu, verdicts }: ScreenedArc, spanS: number, leastSamples: number): RotiArc {
  const { satellite, timeGpsS } = arc;
  const most = Math.floor(timeGpsS.length / leastSamples);
  const middlesGpsS = newColumn(most);
  const rotiTecuMin = newColumn(most);
  let count = 0;
  for (let row = 1; row < timeGpsS.length; ) {
    const startGpsS = spanS * Math.floor(Math.round(timeGpsS[row]) / spanS);
    let samples = 0;
    let sum = 0;
    let squares = 0;
    for (; row < timeGpsS.length && timeGpsS[row] < startGpsS + spanS - 0.5; row++) {
      if (verdicts[row] !== Verdict.kept) continue;
      const rateTecuMin = (60 * tecTecu[row]) / (timeGpsS[row] - timeGpsS[row - 1]);
      samples++;
      sum += rateTecuMin;
      squares += rateTecuMin * rateTecuMin;
    }
    if (samples < leastSamples) continue;
    const meanTecuMin = sum / samples;
    middlesGpsS[count] = startGpsS + spanS / 2;
    rotiTecuMin[count++] = Math.sqrt(Math.max(0, squares / samples - meanTecuMin * meanTecuMin));
  }
  return { satellite, timeGpsS: middlesGpsS.subarray(0, count), rotiTecuMin: rotiTecuMin.subarray(0, count) };
}

/**
 * ROTI as `computeRoti` gives it, tallied in the window that holds its middle. It is worked out here in one pass over
 * the slant steps, since that function's records would take a tenth of a store's time.
 */
export function rotiByWindow(arcs: readonly ScreenedArc[], intervalS: number, windowS: number): Tallies<RotiArc> {
  const { windowMin, minWindowSamples } = resolveForStep(ROTI_SETTINGS, {}, intervalS);
  const rotiArcs = arcs.map((arc) => rotiAlong(arc, 60 * windowMin, minWindowSamples));
  return tallyWindows(rotiArcs, (arc) => arc.rotiTecuMin, windowS);
}
