import type { ScreenedArc } from '../arcs/screen.js';
import { Verdict } from '../arcs/steps.js';
import { windowStartGpsS } from '../arcs/tally.js';
import { resolveForStep } from './least-counts.js';
import { ROTI_SETTINGS } from './standard-indices.js';

/** The five-minute values of ROTI within one longer window. */
export interface RotiTally {
  count: number;
  sumTecuMin: number;
  highestTecuMin: number;
}

/**
 * ROTI as `computeRoti` gives it, by satellite and by the start of the window that holds its middle. It is worked out
 * here in one pass over the slant steps, since that function's records would take a tenth of a store's time.
 */
export function rotiByWindow(
  arcs: readonly ScreenedArc[],
  intervalS: number,
  windowS: number,
): Map<string, Map<number, RotiTally>> {
  const { windowMin, minWindowSamples } = resolveForStep(ROTI_SETTINGS, {}, intervalS);
  const spanS = 60 * windowMin;
  const bySatellite = new Map<string, Map<number, RotiTally>>();
  for (const { arc, tecTecu, verdicts } of arcs) {
    const { satellite, timeGpsS } = arc;
    const tallies = bySatellite.get(satellite) ?? new Map<number, RotiTally>();
    bySatellite.set(satellite, tallies);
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
      if (samples < minWindowSamples) continue;
      const rotiTecuMin = Math.sqrt(Math.max(0, squares / samples - (sum / samples) ** 2));
      const key = windowStartGpsS(startGpsS + spanS / 2, windowS);
      const tally = tallies.get(key) ?? { count: 0, sumTecuMin: 0, highestTecuMin: 0 };
      if (tally.count++ === 0) tallies.set(key, tally);
      tally.sumTecuMin += rotiTecuMin;
      tally.highestTecuMin = Math.max(tally.highestTecuMin, rotiTecuMin);
    }
  }
  return bySatellite;
}
