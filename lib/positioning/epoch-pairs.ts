import { thinEpochs } from '../arcs/sampling.js';
import { lowerBound } from '../core/columns.js';
import { counted, printable } from '../core/errors.js';
import type { Observations } from '../core/observations.js';
import { commonestStepS, DAY_S, formatGpsSpan } from '../core/time.js';
import { unusablePair } from './refusals.js';

/** Some epochs, and a station's own time tag at each; NaN where it has none. */
export interface TaggedEpochs {
  readonly epochsGpsS: Float64Array;
  readonly tagsGpsS: Float64Array;
}

/** Free-running clocks drift. In this time a quiet ionosphere moves a delay by a millimetre. */
export const MAX_TAG_OFFSET_S = 1;
/** All arcs are solved together, at a cost that grows as the cube of their number. */
const MAX_DAYS = 3;
/** What rounding does to a time of some 10⁹ s. */
const ROUNDING_S = 1e-6;

function nearest(risingS: Float64Array, timeS: number): number {
  const after = lowerBound(risingS, timeS);
  return after > 0 && !(risingS[after] - timeS < timeS - risingS[after - 1]) ? risingS[after - 1] : risingS[after];
}

/** For each time, the nearest tag within reach that is no nearer to another of the times; else NaN. */
export function nearestTags(timesGpsS: Float64Array, tagsGpsS: Float64Array): Float64Array {
  // The tag of the next epoch does not stand in for a missing one.
  const halfStepsS = [timesGpsS, tagsGpsS].map((own) => (commonestStepS(own) ?? Number.POSITIVE_INFINITY) / 2);
  const limitS = Math.min(MAX_TAG_OFFSET_S, ...halfStepsS) + ROUNDING_S;
  return timesGpsS.map((time) => {
    const tag = nearest(tagsGpsS, time);
    return Math.abs(tag - time) <= limitS && nearest(timesGpsS, tag) === time ? tag : Number.NaN;
  });
}

/** Says how many epochs of a station, at the step in use, are not among those that serve. */
export function describeUnpaired(end: Observations, intervalS: number, paired: number, lack: string): string[] {
  const { length } = thinEpochs(end.epochsGpsS, intervalS);
  const loss = `${end.station}: left out ${length - paired} of ${counted(length, 'epoch')}, which have ${lack}.`;
  return length > paired ? [printable(loss)] : [];
}

function refuseUnpaired(ends: readonly Observations[]): never {
  const [first, second] = ends.map(({ epochsGpsS }) => epochsGpsS);
  const spans = [first, second].map((own) => formatGpsSpan(own[0], own[own.length - 1])).join(', and ');
  if (!(first[0] <= second[second.length - 1] && second[0] <= first[first.length - 1]))
    throw unusablePair(ends, `have no epoch in common: they cover ${spans}.`, 'Give two files of the same hours.');
  const apartS = first.reduce((least, time) => Math.min(least, Math.abs(nearest(second, time) - time)), DAY_S);
  throw unusablePair(
    ends,
    `have no epoch in common: their time tags are ${Number(apartS.toFixed(3))} s apart or more, and ${MAX_TAG_OFFSET_S} s is the limit.`,
    'Give two files that were sampled at the same seconds, in the same time system.',
  );
}

/** The epochs that two stations share, thinned to a step, with the tags of each. */
export function pairEpochs(ends: readonly Observations[], intervalS: number): [TaggedEpochs, TaggedEpochs] {
  const [first, second] = ends.map(({ epochsGpsS }) => epochsGpsS);
  if (first.length === 0 || second.length === 0)
    throw unusablePair(ends, 'have no epoch in common: one of them is empty.', 'Give two files of the same hours.');
  const longerS = Math.max(...[first, second].map((own) => commonestStepS(own) ?? 1));
  const stepS = longerS > 0.9 ? Math.round(longerS) : longerS;
  const offGridS = (time: number): number => Math.abs(time - stepS * Math.round(time / stepS));
  const pairs = new Map<number, readonly [number, number]>();
  for (const [i, tag] of nearestTags(first, second).entries()) {
    if (Number.isNaN(tag)) continue;
    // The clock that has drifted less names the epoch.
    const time = offGridS(tag) < offGridS(first[i]) ? tag : first[i];
    const isWhole = Math.abs(time - Math.round(time)) < (stepS >= 2 ? 0.5 : stepS / 5);
    pairs.set(isWhole ? Math.round(time) : time, [first[i], tag]);
  }
  const epochsGpsS = thinEpochs(Float64Array.from(pairs.keys()), intervalS);
  if (epochsGpsS.length === 0) refuseUnpaired(ends);
  if (epochsGpsS[epochsGpsS.length - 1] - epochsGpsS[0] > MAX_DAYS * DAY_S)
    throw unusablePair(ends, `have more than ${MAX_DAYS} days in common.`, 'Give them a day at a time.');
  const tagged = (end: number): TaggedEpochs => ({
    epochsGpsS,
    tagsGpsS: epochsGpsS.map((time) => pairs.get(time)?.[end] as number),
  });
  return [tagged(0), tagged(1)];
}
