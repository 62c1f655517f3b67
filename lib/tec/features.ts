import { sampleCorrelation } from 'simple-statistics';
import { HOUR_S } from '../core/time.js';
import { knownMedian } from '../stats/distribution.js';
import { largestBy } from '../stats/lists.js';
import type { Rotec, RotecArc } from './rotec.js';
import { peakRow } from './select.js';
import type { WindowSettings } from './settings.js';
import { detectEvents, type SigmaWindow } from './windows.js';

// What stands out in a day of RoTEC.

export interface Peak {
  readonly satellite: string;
  readonly timeGpsS: number;
  readonly rotecTecuMin: number;
  readonly elevationDeg: number;
}

/** Three numbers that go far to tell a flare, a storm, a wave and noise apart. */
export interface Signature {
  readonly timeGpsS: number;
  readonly peakTecuMin: number;
  /** Of the satellites in view at the peak, those with an event. */
  readonly disturbed: number;
  readonly inView: number;
  /** Of each value with the next, in the hour around the peak. */
  readonly correlation: number;
}

const MIN_ARC_S = HOUR_S;

/** The windows of a day that are events. */
export function eventsOf(rotec: Rotec, options: Partial<WindowSettings> = {}): SigmaWindow[] {
  return detectEvents(rotec, options).windows.filter(({ isEvent }) => isEvent);
}

function peakAt({ satellite, timeGpsS, rotecTecuMin, elevationDeg }: RotecArc, row: number): Peak {
  return { satellite, timeGpsS: timeGpsS[row], rotecTecuMin: rotecTecuMin[row], elevationDeg: elevationDeg[row] };
}

/** The RoTEC of an arc that is largest in size, with its time. */
export function peakOf(arc: RotecArc): Peak {
  return peakAt(arc, peakRow(arc.rotecTecuMin));
}

/** The highest of the values that are above both their neighbours, in order of time. */
export function highestPeaks(arc: RotecArc, count: number): Peak[] {
  const values = arc.rotecTecuMin;
  return [...values.keys()]
    .filter((row) => values[row] > values[row - 1] && values[row] > values[row + 1])
    .sort((a, b) => values[b] - values[a])
    .slice(0, count)
    .sort((a, b) => a - b)
    .map((row) => peakAt(arc, row));
}

/** The signature of the peak of an arc. */
export function signatureOf(rotec: Rotec, arc: RotecArc): Signature {
  const { timeGpsS, rotecTecuMin } = peakOf(arc);
  const { windows, settings } = detectEvents(rotec);
  const sky = windows.filter((one) => one.timeGpsS <= timeGpsS && timeGpsS < one.timeGpsS + 60 * settings.windowMin);
  const near = [...arc.rotecTecuMin.filter((_, row) => Math.abs(arc.timeGpsS[row] - timeGpsS) < HOUR_S / 2)];
  return {
    timeGpsS,
    peakTecuMin: Math.abs(rotecTecuMin),
    disturbed: sky.filter(({ isEvent }) => isEvent).length,
    inView: sky.length,
    correlation: near.length > 2 ? sampleCorrelation(near.slice(1), near.slice(0, -1)) : Number.NaN,
  };
}

/**
 * Up to three unlike arcs of a disturbed day: that with the largest RoTEC and then, of those with under half as much,
 * that with the largest trend and that which changes most from one epoch to the next.
 */
export function contrastingArcs({ arcs }: Rotec): Record<string, RotecArc> {
  const size = (arc: RotecArc): number => Math.abs(peakOf(arc).rotecTecuMin);
  const trend = ({ dvtecTecuMin, rotecTecuMin }: RotecArc): number =>
    knownMedian(dvtecTecuMin.map((rate, row) => Math.abs(rate - rotecTecuMin[row])));
  const roughness = ({ rotecTecuMin }: RotecArc): number =>
    knownMedian(rotecTecuMin.subarray(1).map((rate, row) => Math.abs(rate - rotecTecuMin[row])));
  const long = arcs.filter(({ timeGpsS }) => timeGpsS[timeGpsS.length - 1] - timeGpsS[0] >= MIN_ARC_S);
  const sharp = largestBy(long, size);
  const calmer = long.filter((arc) => sharp && size(arc) < size(sharp) / 2);
  const slow = largestBy(calmer, trend);
  const rough = largestBy(
    calmer.filter((arc) => arc !== slow),
    roughness,
  );
  return { ...(sharp && { sharp }), ...(slow && { slow }), ...(rough && { rough }) };
}
