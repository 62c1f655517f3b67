import type { Arc, ArcSet } from '../arcs/arcs.js';
import { UsageError } from '../core/errors.js';
import type { Observations } from '../core/observations.js';
import { phaseTecTecu } from '../signals/combinations.js';
import { extentOf, largestBy } from '../stats/lists.js';
import type { ArcGeometry } from './rotec.js';

// The passes of a day that make good examples, and how many there are at a time.

const MAX_PHASE_STEP_TECU = 0.4;
const MAX_CODE_STEP_M = 10;
const MIN_PASS_ROWS = 60;

function largestStep(values: Float64Array): number {
  return values.subarray(1).reduce((most, value, row) => Math.max(most, Math.abs(value - values[row])), 0);
}

/** The longest arc with no jump in its phases or its codes. */
export function cleanestArc({ arcs }: ArcSet): Arc {
  const isClean = (arc: Arc): boolean =>
    largestStep(phaseTecTecu(arc)) < MAX_PHASE_STEP_TECU &&
    largestStep(arc.code2M.map((code2, row) => code2 - arc.code1M[row])) < MAX_CODE_STEP_M;
  const longest = largestBy(arcs.filter(isClean), ({ timeGpsS }) => timeGpsS.length);
  if (longest) return longest;
  throw new UsageError('No arc has both codes and both phases throughout, with no jump. Take a calmer day.');
}

/** The arcs of over 60 epochs, the longest first. */
export function wholePasses<One extends ArcGeometry>({ arcs }: { readonly arcs: readonly One[] }): One[] {
  return arcs
    .filter(({ timeGpsS }) => timeGpsS.length > MIN_PASS_ROWS)
    .sort((a, b) => b.timeGpsS.length - a.timeGpsS.length);
}

/** The two longest passes that go nearly overhead, and the longest that stays under 45°. */
export function typicalPasses<One extends ArcGeometry>(result: { readonly arcs: readonly One[] }): One[] {
  const passes = wholePasses(result);
  const topDeg = ({ elevationDeg }: One): number => extentOf(elevationDeg)[1];
  return [
    ...passes.filter((one) => topDeg(one) > 80).slice(0, 2),
    ...passes.filter((one) => topDeg(one) < 45).slice(0, 1),
  ];
}

/** How many satellites are in an arc at each epoch of some observations. */
export function satellitesInView({ epochsGpsS }: Observations, { arcs }: ArcSet): Float64Array {
  const counts = new Map<number, number>();
  for (const { timeGpsS } of arcs) for (const time of timeGpsS) counts.set(time, (counts.get(time) ?? 0) + 1);
  return epochsGpsS.map((time) => counts.get(time) ?? 0);
}
