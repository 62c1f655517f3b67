import { lowerBound, runsWithoutGaps } from '../core/columns.js';
import type { OrbitNode } from '../core/orbit-records.js';
import { divideDifferences, writePolynomial } from '../stats/interpolation.js';

// Ten points at 15 minutes interpolate a GPS orbit to millimetres.
const POINTS = 10;
const MIN_POINTS = 6;
// SP3 products step by 15 minutes or less. One missing node is bridged; more are a gap.
const MAX_STEP_S = 1800;
// A daily file ends at 23:45, so its last quarter of an hour has to be extrapolated.
const REACH_S = 900;

/** The SP3 positions of one satellite, interpolated by a polynomial that slides along them. */
export class TabulatedOrbit {
  private readonly timesGpsS: Float64Array;
  private readonly axesM: readonly Float64Array[];
  private readonly nodes: readonly OrbitNode[];
  private readonly runs: readonly (readonly [start: number, end: number])[];

  constructor(unordered: readonly OrbitNode[]) {
    const nodes = [...unordered]
      .sort((a, b) => a.timeGpsS - b.timeGpsS)
      .filter((node, i, all) => i === 0 || node.timeGpsS !== all[i - 1].timeGpsS);
    this.timesGpsS = Float64Array.from(nodes, (node) => node.timeGpsS);
    this.axesM = (['xM', 'yM', 'zM'] as const).map((axis) => Float64Array.from(nodes, (node) => node[axis]));
    this.nodes = nodes;
    this.runs = runsWithoutGaps(this.timesGpsS, MAX_STEP_S).filter(([start, end]) => end - start >= MIN_POINTS);
  }

  /** The nodes on either side of a time, which are the same one beyond the ends of a run. None where the table does not hold. */
  private around(timeGpsS: number): [before: OrbitNode, after: OrbitNode] | undefined {
    const { timesGpsS, nodes } = this;
    for (const [start, end] of this.runs) {
      if (timeGpsS < timesGpsS[start] - REACH_S || timeGpsS >= timesGpsS[end - 1] + REACH_S + 1) continue;
      const next = lowerBound(timesGpsS, timeGpsS);
      return [nodes[Math.min(end - 1, Math.max(start, next - 1))], nodes[Math.min(end - 1, Math.max(start, next))]];
    }
    return undefined;
  }

  nodeAt(timeGpsS: number): OrbitNode | undefined {
    const [before, after] = this.around(timeGpsS) ?? [];
    return before && after && timeGpsS - before.timeGpsS < after.timeGpsS - timeGpsS ? before : after;
  }

  /** The clock on a straight line between two nodes, or that of the one that has a clock; else NaN. */
  clockS(timeGpsS: number): number {
    const [before, after] = this.around(timeGpsS) ?? [];
    if (!before || !after) return Number.NaN;
    const [beforeS, afterS] = [before.clockS ?? Number.NaN, after.clockS ?? Number.NaN];
    const betweenS = beforeS + ((afterS - beforeS) * (timeGpsS - before.timeGpsS)) / (after.timeGpsS - before.timeGpsS);
    return Number.isFinite(betweenS) ? betweenS : Number.isNaN(afterS) ? beforeS : afterS;
  }

  /** Fills in the positions that the table covers. `timesGpsS` must be rising. */
  fill(timesGpsS: Float64Array, positionsM: Float64Array): void {
    for (const [start, end] of this.runs) {
      const points = Math.min(POINTS, end - start);
      let i = lowerBound(timesGpsS, this.timesGpsS[start] - REACH_S);
      const stop = lowerBound(timesGpsS, this.timesGpsS[end - 1] + REACH_S + 1);
      while (i < stop) {
        const next = lowerBound(this.timesGpsS, timesGpsS[i]);
        const first = Math.max(start, Math.min(next - POINTS / 2, end - points));
        const nodesS = this.timesGpsS.subarray(first, first + points);
        const polynomials = this.axesM.map((axisM) => divideDifferences(nodesS, axisM.slice(first, first + points)));
        const until = next < end ? Math.min(stop, lowerBound(timesGpsS, this.timesGpsS[next] + 1e-3)) : stop;
        writePolynomial(nodesS, polynomials, timesGpsS, i, until, positionsM);
        i = until;
      }
    }
  }
}
