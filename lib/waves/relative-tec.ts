import { runsWithoutGaps } from '../core/columns.js';
import { knownMean } from '../stats/distribution.js';
import { mappingAlong, type Rotec, type RotecArc } from '../tec/rotec.js';

/** An unbroken stretch of slant TEC at even steps, counted from zero at its start. */
export interface RelativeTec {
  readonly arc: RotecArc;
  /** Its rows of the arc. */
  readonly rows: readonly [start: number, end: number];
  /** For each of those rows, its place in `stecTecu`. The places between are bridged. */
  readonly slots: Int32Array;
  /** For each of those rows, slant over vertical TEC. */
  readonly mapping: Float64Array;
  readonly stepS: number;
  readonly stecTecu: Float64Array;
}

/** The rate on either side of a gap is the mean of this many steps. */
const BRIDGE_STEPS = 3;

/** Adds up the steps that stood the tests for slips. A missing one is put on the line between those around it. */
function addUp(stepsTecu: Float64Array, slots: Int32Array): Float64Array {
  const stecTecu = new Float64Array(slots[slots.length - 1] + 1);
  for (let i = 1; i < slots.length; i++) {
    if (slots[i] > slots[i - 1] + 1) {
      const sides = [
        [Math.max(0, i - BRIDGE_STEPS), i],
        [i, i + BRIDGE_STEPS],
      ];
      const [beforeTecu, afterTecu] = sides.map((side) => knownMean(stepsTecu.subarray(...side)));
      const [before, after] = sides.map((side) => knownMean(slots.subarray(...side)));
      for (let slot = slots[i - 1] + 1; slot < slots[i]; slot++)
        stecTecu[slot] =
          stecTecu[slot - 1] + beforeTecu + ((afterTecu - beforeTecu) * (slot - before)) / (after - before);
    }
    stecTecu[slots[i]] = stecTecu[slots[i] - 1] + stepsTecu[i];
  }
  return stecTecu;
}

/** A station's slant TEC without its level, bridged over slips and short gaps, and cut at longer ones. */
export function relativeTec(rotec: Rotec, maxBridgeMin: number): RelativeTec[] {
  const stepS = rotec.intervalS;
  return rotec.arcs.flatMap((arc) => {
    const mapping = mappingAlong(arc, rotec);
    const stepsTecu = mapping.map((slant, row) => (slant * arc.dvtecTecuMin[row] * stepS) / 60);
    return runsWithoutGaps(arc.timeGpsS, 60 * maxBridgeMin + 1.5 * stepS).map(([start, end]): RelativeTec => {
      const slots = new Int32Array(end - start);
      for (let i = 1; i < slots.length; i++)
        slots[i] =
          slots[i - 1] + Math.max(1, Math.round((arc.timeGpsS[start + i] - arc.timeGpsS[start + i - 1]) / stepS));
      const stecTecu = addUp(stepsTecu.subarray(start, end), slots);
      return { arc, rows: [start, end], slots, mapping: mapping.subarray(start, end), stepS, stecTecu };
    });
  });
}
