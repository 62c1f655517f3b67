import { neighboursTecu, type Steps, Verdict } from '../arcs/steps.js';
import { newColumn } from '../core/columns.js';
import { tecuPerMetre } from '../signals/combinations.js';
import { knownMedian } from '../stats/distribution.js';
import { smallMedian } from '../stats/robust.js';
import { Stray, strayCodes } from './stray-codes.js';

/** A break is bridged by the rate around it if it is this short, and that rate this steady. */
const MAX_BRIDGE_S = 150;
const MAX_BRIDGE_ERROR_TECU = 0.5;
const OUTLIER_SIGMAS = 4;
/** Codes that scatter less about the phases are not searched for strays. */
const CALM_SCATTER_TECU = 7;

/** The rows of an arc, from `start` to before `end`, that were levelled as one. */
export type Piece = readonly [start: number, end: number];

/** Slant TEC with the smoothness of the phases and the level of the codes, which still holds both code biases. */
export interface Levelled {
  /** NaN in a piece that is too short, and where the codes stray from the phases. */
  readonly stecTecu: Float64Array;
  readonly pieces: readonly Piece[];
  readonly strayRows: number;
}

/** The change of TEC across a slip or a short gap, or NaN if the steps around it do not tell. */
function bridgeTecu(steps: Steps, row: number, intervalS: number): number {
  const spanS = steps.arc.timeGpsS[row] - steps.arc.timeGpsS[row - 1];
  const around = neighboursTecu(steps, row);
  if (spanS > Math.max(MAX_BRIDGE_S, 1.5 * intervalS) || around.length < 3) return Number.NaN;
  const typicalTecu = smallMedian(around);
  const spreadTecu = smallMedian(around.map((stepTecu) => Math.abs(stepTecu - typicalTecu)));
  return (spreadTecu * spanS) / intervalS <= MAX_BRIDGE_ERROR_TECU ? (typicalTecu * spanS) / intervalS : Number.NaN;
}

function isCalm(residualsTecu: Float64Array, meanTecu: number): boolean {
  let squares = 0;
  for (let i = 0; i < residualsTecu.length; i++) {
    const residual = residualsTecu[i] - meanTecu;
    if (!Number.isNaN(residual)) squares += residual * residual;
  }
  return !Number.isNaN(meanTecu) && squares < CALM_SCATTER_TECU ** 2 * residualsTecu.length;
}

/** The weighted mean of code less phase without outliers, or NaN if too few rows have codes. A good guess finds the outliers more surely. */
function levelOf(residualsTecu: Float64Array, up: Float64Array, minSamples: number, guessTecu = 0): number {
  let mean = guessTecu;
  let limit = Number.POSITIVE_INFINITY;
  for (let kept = -1; ; ) {
    let count = 0;
    let weights = 0;
    let sum = 0;
    let squares = 0;
    for (let row = 0; row < residualsTecu.length; row++) {
      const residual = residualsTecu[row] - mean;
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

/** Shifts a piece of phase TEC onto its codes, and gives the number of rows dropped for stray codes. */
function levelPiece({ arc }: Steps, stecTecu: Float64Array, [start, end]: Piece, minSamples: number): number {
  const scale = tecuPerMetre(arc.carriers);
  const { code1M, code2M } = arc;
  const up = arc.directions.up.subarray(start, end);
  const residualsTecu = newColumn(end - start);
  for (let row = start; row < end; row++)
    residualsTecu[row - start] = scale * (code2M[row] - code1M[row]) - stecTecu[row];
  let offsetTecu = levelOf(residualsTecu, up, minSamples);
  let dropped = 0;
  if (!isCalm(residualsTecu, offsetTecu)) {
    const strays = strayCodes(residualsTecu, up);
    for (let i = 0; i < strays.length; i++) {
      if (strays[i] !== Stray.no) residualsTecu[i] = Number.NaN;
      if (strays[i] !== Stray.run) continue;
      stecTecu[start + i] = Number.NaN;
      dropped++;
    }
    if (Number.isNaN(offsetTecu) || strays.some(Boolean))
      offsetTecu = levelOf(residualsTecu, up, minSamples, knownMedian(residualsTecu));
  }
  for (let row = start; row < end; row++) stecTecu[row] += offsetTecu;
  return dropped;
}

/** Levels an arc as a whole, or in pieces where a break cannot be bridged. */
export function levelArc(steps: Steps, intervalS: number, minSamples: number): Levelled {
  const { verdicts, tecTecu } = steps;
  const stecTecu = newColumn(verdicts.length);
  const pieces: Piece[] = [];
  let strayRows = 0;
  let start = 0;
  for (let row = 1; row <= verdicts.length; row++) {
    const isEnd = row === verdicts.length;
    const stepTecu = isEnd
      ? Number.NaN
      : verdicts[row] === Verdict.kept
        ? tecTecu[row]
        : bridgeTecu(steps, row, intervalS);
    if (!Number.isNaN(stepTecu)) {
      stecTecu[row] = stecTecu[row - 1] + stepTecu;
      continue;
    }
    strayRows += levelPiece(steps, stecTecu, [start, row], minSamples);
    while (start < row && Number.isNaN(stecTecu[start])) start++;
    if (start < row) pieces.push([start, row]);
    start = row;
  }
  return { stecTecu, pieces, strayRows };
}
