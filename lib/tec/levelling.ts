import { neighboursTecu, type Steps, Verdict } from '../arcs/steps.js';
import { newColumn } from '../core/columns.js';
import { tecuPerMetre } from '../signals/combinations.js';
import { smallMedian } from '../stats/robust.js';

/** A break is bridged by the rate around it if it is this short, and that rate this steady. */
const MAX_BRIDGE_S = 150;
const MAX_BRIDGE_ERROR_TECU = 0.5;
const OUTLIER_SIGMAS = 4;

/** The change of TEC across a slip or a short gap, or NaN if the steps around it do not tell. */
function bridgeTecu(steps: Steps, row: number, intervalS: number): number {
  const spanS = steps.arc.timeGpsS[row] - steps.arc.timeGpsS[row - 1];
  const around = neighboursTecu(steps, row);
  if (spanS > Math.max(MAX_BRIDGE_S, 1.5 * intervalS) || around.length < 3) return Number.NaN;
  const typicalTecu = smallMedian(around);
  const spreadTecu = smallMedian(around.map((stepTecu) => Math.abs(stepTecu - typicalTecu)));
  return (spreadTecu * spanS) / intervalS <= MAX_BRIDGE_ERROR_TECU ? (typicalTecu * spanS) / intervalS : Number.NaN;
}

/** The weighted mean of code less phase over some rows, without outliers; NaN if too few rows have codes. */
function offsetTecu({ arc }: Steps, phaseTecu: Float64Array, start: number, end: number, minSamples: number): number {
  const scale = tecuPerMetre(arc.carriers);
  const { code1M, code2M } = arc;
  const { up } = arc.directions;
  let mean = 0;
  let limit = Number.POSITIVE_INFINITY;
  for (let kept = -1; ; ) {
    let count = 0;
    let weights = 0;
    let sum = 0;
    let squares = 0;
    for (let row = start; row < end; row++) {
      const residual = scale * (code2M[row] - code1M[row]) - phaseTecu[row] - mean;
      if (!(Math.abs(residual) <= limit)) continue;
      // Code noise and multipath grow towards the horizon.
      const weight = up[row] * up[row] + 1e-3;
      count++;
      weights += weight;
      sum += weight * residual;
      squares += residual * residual;
    }
    if (count < minSamples) return Number.NaN;
    const shift = sum / weights;
    mean += shift;
    if (kept >= 0 && count >= kept) return mean;
    kept = count;
    limit = OUTLIER_SIGMAS * Math.sqrt(Math.max(0, squares / count - shift * shift)) + 1;
  }
}

/**
 * Slant TEC with the smoothness of the phases and the level of the codes, which still holds both code biases. An
 * arc is levelled as a whole, or in pieces where a break cannot be bridged. NaN for a piece that is too short.
 */
export function levelledTecTecu(steps: Steps, intervalS: number, minSamples: number): Float64Array {
  const { verdicts, tecTecu } = steps;
  const levelled = newColumn(verdicts.length);
  let start = 0;
  for (let row = 1; row <= verdicts.length; row++) {
    const isEnd = row === verdicts.length;
    const stepTecu = isEnd
      ? Number.NaN
      : verdicts[row] === Verdict.kept
        ? tecTecu[row]
        : bridgeTecu(steps, row, intervalS);
    if (!Number.isNaN(stepTecu)) {
      levelled[row] = levelled[row - 1] + stepTecu;
      continue;
    }
    const offset = offsetTecu(steps, levelled, start, row, minSamples);
    for (; start < row; start++) levelled[start] += offset;
  }
  return levelled;
}
